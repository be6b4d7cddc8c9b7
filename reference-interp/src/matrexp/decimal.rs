//! Exact decimals of any size.

use std::rc::Rc;

use frontend::Span;
use num_bigint::{BigInt, Sign};

use crate::exhaustion::claim;
use crate::halt::{Halt, Run};

/// `digits / 10^places`, with no zero at the end of the places.
#[derive(Clone, Debug, Default)]
pub(super) struct Decimal {
    digits: BigInt,
    places: u32,
}

impl From<u32> for Decimal {
    fn from(whole: u32) -> Decimal {
        Decimal { digits: whole.into(), places: 0 }
    }
}

impl Decimal {
    /// `text` is an optional `-`, digits, and optionally a point and more digits.
    pub fn parse(text: &str) -> Decimal {
        let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
        let fraction = fraction.trim_end_matches('0');
        let magnitude = parse_digits(&[whole.trim_start_matches('-'), fraction].concat());
        Decimal { digits: if text.starts_with('-') { -magnitude } else { magnitude }, places: fraction.len() as u32 }
    }

    fn new(mut digits: BigInt, mut places: u32) -> Decimal {
        if digits.sign() == Sign::NoSign {
            return Decimal::default();
        }
        // Each zero at the end is also a factor 2, which bounds how many there can be.
        let mut stride = digits.trailing_zeros().unwrap_or(0).min(places.into()) as u32;
        while stride > 0 {
            let power = power_of_ten(stride);
            if stride <= places && (&digits % &power).sign() == Sign::NoSign {
                digits /= power;
                places -= stride;
            } else {
                stride /= 2;
            }
        }
        Decimal { digits, places }
    }

    /// The bytes that the digits take.
    fn size(&self) -> usize {
        (self.digits.bits() / 8) as usize
    }

    /// A measure of the work that arithmetic on this number may take, in steps.
    pub fn cost(&self) -> u64 {
        (self.digits.bits() + u64::from(self.places)) / 64
    }

    pub fn is_positive(&self) -> bool {
        self.digits.sign() == Sign::Plus
    }

    /// Most cells are 0, so that case makes no new number.
    pub fn minus(self: Rc<Self>, other: &Decimal, span: Span) -> Run<Rc<Decimal>> {
        if other.digits.sign() == Sign::NoSign {
            return Ok(self);
        }
        let places = self.places.max(other.places);
        Ok(Decimal::new(self.digits_for(places, span)? - other.digits_for(places, span)?, places).into())
    }

    /// Most rows are 1, so that case makes no new number.
    pub fn times(self: Rc<Self>, other: &Decimal, span: Span) -> Run<Rc<Decimal>> {
        if other.places == 0 && u8::try_from(&other.digits) == Ok(1) {
            return Ok(self);
        }
        claim(self.size() + other.size(), span)?;
        let places = self.places.checked_add(other.places).ok_or_else(|| Halt::error(span, "out of memory"))?;
        Ok(Decimal::new(&self.digits * &other.digits, places).into())
    }

    /// The digits that this number has when it is written with more places.
    fn digits_for(&self, places: u32, span: Span) -> Run<BigInt> {
        if places == self.places || self.digits.sign() == Sign::NoSign {
            return Ok(self.digits.clone());
        }
        let zeros = places - self.places;
        claim(self.size() + zeros as usize / 2, span)?;
        Ok(&self.digits * power_of_ten(zeros))
    }

    /// Cuts off the places and divides. The remainder has the sign of this number.
    pub fn whole_part_remainder(&self, divisor: i32) -> i32 {
        if u64::from(self.places) > self.digits.bits() {
            return 0;
        }
        let remainder = &self.digits / power_of_ten(self.places) % divisor;
        remainder.try_into().expect("a remainder is smaller than its divisor")
    }

    pub fn to_text(&self, span: Span) -> Run<String> {
        let places = self.places as usize;
        claim(3 * self.size() + places, span)?;
        let mut text = self.digits.magnitude().to_string();
        if places > 0 {
            text.insert_str(0, &"0".repeat((places + 1).saturating_sub(text.len())));
            text.insert(text.len() - places, '.');
        }
        if self.digits.sign() == Sign::Minus {
            text.insert(0, '-');
        }
        Ok(text)
    }
}

fn power_of_ten(exponent: u32) -> BigInt {
    BigInt::from(10).pow(exponent)
}

/// Long texts go by halves, because the crate's own parser takes quadratic time.
fn parse_digits(digits: &str) -> BigInt {
    if digits.len() <= 1000 {
        return digits.parse().expect("a number's text holds only digits");
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    parse_digits(high) * power_of_ten(low.len() as u32) + parse_digits(low)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn text(number: Run<Rc<Decimal>>) -> String {
        number.unwrap().to_text(Span::default()).unwrap()
    }

    #[test]
    fn results_have_no_needless_zeros() {
        let (parse, span) = (|text| Rc::new(Decimal::parse(text)), Span::default());
        assert_eq!(text(Ok(parse("-00.0"))), "0");
        assert_eq!(text(parse("0.3").minus(&parse("0.35"), span)), "-0.05");
        assert_eq!(text(parse("0.0625").times(&parse("16000"), span)), "1000");
        assert_eq!(text(parse("0.00032").times(&parse("0.5"), span)), "0.00016");
    }

    #[test]
    fn long_texts_keep_every_digit() {
        let long = format!("-1{}.{}5", "0123456789".repeat(300), "0".repeat(1500));
        assert_eq!(text(Ok(Decimal::parse(&long).into())), long);
    }

    #[test]
    fn the_whole_part_is_cut_toward_zero() {
        let remainders = ["-257.9", "257.9", "-0.0001"].map(|text| Decimal::parse(text).whole_part_remainder(256));
        assert_eq!(remainders, [-1, 1, 0]);
    }
}
