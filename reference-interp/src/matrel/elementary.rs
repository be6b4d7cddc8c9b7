//! `exp` and `log`, to within one unit in the last place. Maths libraries differ in that place, so the language fixes
//! the steps: every mode takes these, in this order, with nothing fused.

use std::f64::consts::{LOG2_E, SQRT_2};

/// ln 2 in two parts. The first ends in enough zero bits for its product with any exponent to be exact.
const LN_2_HIGH: f64 = f64::from_bits(0x3FE6_2E42_FEE0_0000);
const LN_2_LOW: f64 = f64::from_bits(0x3DEA_39EF_3579_3C76);

const FRACTION_BITS: u32 = 52;
const EXPONENT_BIAS: i64 = 1023;

/// With `x = k ln 2 + r`, this is `2^k (1 + r + r²/2! + … + r¹⁴/14!)`.
pub(super) fn exp(x: f64) -> f64 {
    if x.is_nan() {
        return x;
    }
    // Past these the result is infinite, or zero, anyway.
    let x = x.clamp(-746.0, 710.0);
    let k = (x * LOG2_E + 0.5).floor();
    let (high, low) = (x - k * LN_2_HIGH, k * LN_2_LOW);
    let r = high - low;
    let factorial = |n: u64| (1..=n).product::<u64>() as f64;
    let series = polynomial((2..=14).map(|n| 1.0 / factorial(n)).collect(), r);
    let rounded = 1.0 + high;
    let lost = (1.0 - rounded) + high;
    let near_one = rounded + (lost + (r * r * series - low));
    // In two halves, as `2^k` itself may be no float.
    let k = k as i64;
    near_one * power_of_two(k / 2) * power_of_two(k - k / 2)
}

/// With `x = 2^k (1 + f)` and `s = f / (2 + f)`, this is `k ln 2 + 2 (s + s³/3 + … + s²³/23)`.
pub(super) fn log(x: f64) -> f64 {
    if x == 0.0 {
        return f64::NEG_INFINITY;
    }
    if x < 0.0 {
        return f64::NAN;
    }
    if !x.is_finite() {
        return x;
    }
    let scale = if x < f64::MIN_POSITIVE { 54 } else { 0 };
    let bits = (x * power_of_two(scale)).to_bits();
    let exponent = (bits >> FRACTION_BITS) as i64 - EXPONENT_BIAS - scale;
    let mantissa = f64::from_bits(bits & ((1 << FRACTION_BITS) - 1) | 1.0_f64.to_bits());
    let (k, f) = if mantissa > SQRT_2 {
        ((exponent + 1) as f64, mantissa * 0.5 - 1.0)
    } else {
        (exponent as f64, mantissa - 1.0)
    };
    let s = f / (2.0 + f);
    let square = s * s;
    let series = polynomial((1..=11).map(|n| 2.0 / f64::from(2 * n + 1)).collect(), square) * square;
    let half_f_squared = 0.5 * f * f;
    k * LN_2_HIGH + (f - (half_f_squared - (s * (half_f_squared + series) + k * LN_2_LOW)))
}

/// `factors[0] + factors[1] x + …`, summed in pairs, so that a processor can work on several at once.
fn polynomial(factors: Vec<f64>, x: f64) -> f64 {
    let sum = |pair: &[f64]| if let [low, high] = pair { low + high * x } else { pair[0] };
    if let [only] = factors[..] { only } else { polynomial(factors.chunks(2).map(sum).collect(), x * x) }
}

fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent + EXPONENT_BIAS) as u64) << FRACTION_BITS)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::SplitMix64;

    #[test]
    fn results_are_next_to_the_standard_librarys() {
        let is_near = |ours: f64, theirs: f64| ours.to_bits().abs_diff(theirs.to_bits()) <= 1;
        let mut generator = SplitMix64(1);
        for _ in 0..100_000 {
            let unit = generator.bits() as f64 / u64::MAX as f64;
            for x in [1500.0 * unit - 750.0, 2.0 * unit - 1.0] {
                assert!(is_near(exp(x), x.exp()), "exp {x:e}");
            }
            for x in [f64::from_bits(generator.bits() % f64::MAX.to_bits()), 2.0 * unit] {
                assert!(is_near(log(x), x.ln()), "log {x:e}");
            }
        }
    }

    #[test]
    fn the_edges_are_exact() {
        assert_eq!([0.0, f64::INFINITY, f64::NEG_INFINITY].map(exp), [1.0, f64::INFINITY, 0.0]);
        assert_eq!([1.0, -0.0, f64::INFINITY].map(log), [0.0, f64::NEG_INFINITY, f64::INFINITY]);
        assert!([exp(f64::NAN), log(f64::NAN), log(-1.0)].iter().all(|result| result.is_nan()));
    }
}
