//! What is known of all the values that a variable or an expression can have.

use std::collections::BTreeSet;
use std::rc::Rc;
use std::sync::Arc;

/// Beyond this many, a value may be anything.
pub const MOST_VALUES: usize = 256;
const MOST_PAIRS: usize = 4096;
/// A list that is larger, with all that it holds, is known only by what its elements have in common.
const MOST_PARTS: usize = 1 << 16;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Atom {
    Int(i64),
    /// They sort by code point.
    Text(Arc<str>),
    /// Any of the strings that the set-up left on the board.
    FromSetUp,
}

/// A set of cells is known by how many it can have, as an int.
#[derive(Clone, Debug, PartialEq)]
pub enum Known {
    /// There is no value, as far as has been seen.
    Never,
    OneOf(Rc<BTreeSet<Atom>>),
    /// The fields of a cell or a record, the elements of a list of one length, or a matrix's rows, columns and contents.
    Parts(Rc<[Known]>),
    /// The elements of a list of any length.
    Each(Rc<Known>),
    Anything,
}

pub const ROWS: usize = 0;
pub const COLUMNS: usize = 1;
pub const CONTENTS: usize = 2;

impl Atom {
    pub fn text(text: impl Into<Arc<str>>) -> Atom {
        Atom::Text(text.into())
    }
}

impl FromIterator<Atom> for Known {
    fn from_iter<I: IntoIterator<Item = Atom>>(atoms: I) -> Known {
        let mut set = BTreeSet::new();
        for atom in atoms {
            set.insert(atom);
            if set.len() > MOST_VALUES {
                return Known::Anything;
            }
        }
        if set.is_empty() { Known::Never } else { Known::OneOf(set.into()) }
    }
}

impl Known {
    pub fn int(int: i64) -> Known {
        Known::from_iter([Atom::Int(int)])
    }

    pub fn text(text: impl Into<Arc<str>>) -> Known {
        Known::from_iter([Atom::text(text)])
    }

    /// Both ends are included.
    pub fn between(low: &Known, high: &Known) -> Known {
        match (low.bounds(), high.bounds()) {
            (Some([low, _]), Some([_, high])) => (low..=high).map(Atom::Int).collect(),
            _ if [low, high].contains(&&Known::Never) => Known::Never,
            _ => Known::Anything,
        }
    }

    pub fn up_to(high: &Known) -> Known {
        Known::between(&Known::int(0), high)
    }

    pub fn fields(fields: impl IntoIterator<Item = Known>) -> Known {
        let whole = Known::Parts(fields.into_iter().collect());
        if whole.size() > MOST_PARTS { Known::Anything } else { whole }
    }

    pub fn list(elements: impl IntoIterator<Item = Known>) -> Known {
        let list = Known::Parts(elements.into_iter().collect());
        if list.size() > MOST_PARTS { Known::each(list.element()) } else { list }
    }

    pub fn each(element: Known) -> Known {
        Known::Each(element.into())
    }

    /// A measure of the work that it makes.
    pub fn size(&self) -> usize {
        match self {
            Known::Never | Known::Anything => 1,
            Known::OneOf(atoms) => atoms.len(),
            Known::Parts(parts) => 1 + parts.iter().map(Known::size).sum::<usize>(),
            Known::Each(element) => 1 + element.size(),
        }
    }

    pub fn only(&self) -> Option<&Atom> {
        if let Known::OneOf(atoms) = self { atoms.first().filter(|_| atoms.len() == 1) } else { None }
    }

    pub fn only_int(&self) -> Option<i64> {
        self.bounds().filter(|[least, greatest]| least == greatest).map(|[int, _]| int)
    }

    pub fn bounds(&self) -> Option<[i64; 2]> {
        let Known::OneOf(atoms) = self else { return None };
        match (atoms.first(), atoms.last()) {
            (Some(&Atom::Int(least)), Some(&Atom::Int(greatest))) => Some([least, greatest]),
            _ => None,
        }
    }

    pub fn may_be_int(&self, int: i64) -> bool {
        if let Known::OneOf(atoms) = self { atoms.contains(&Atom::Int(int)) } else { *self != Known::Never }
    }

    pub fn field(&self, index: usize) -> Known {
        if let Known::Parts(parts) = self { parts[index].clone() } else { self.clone() }
    }

    /// Any element of a list.
    pub fn element(&self) -> Known {
        self.element_at(&Known::Anything)
    }

    /// The index counts from 1.
    pub fn element_at(&self, index: &Known) -> Known {
        match self {
            Known::Parts(parts) => {
                Known::any_of((1..).zip(&**parts).filter(|(at, _)| index.may_be_int(*at)).map(|(_, it)| it.clone()))
            }
            Known::Each(element) => Known::clone(element),
            other => other.clone(),
        }
    }

    pub fn any_of(all: impl IntoIterator<Item = Known>) -> Known {
        all.into_iter().fold(Known::Never, |so_far, next| so_far.or(&next))
    }

    pub fn or(&self, other: &Known) -> Known {
        self.merge(other, false)
    }

    /// As `or`, but a part that would grow becomes anything, so that it grows no more.
    pub fn widen(&self, other: &Known) -> Known {
        self.merge(other, true)
    }

    fn merge(&self, other: &Known, gives_up: bool) -> Known {
        match (self, other) {
            (Known::Never, only) | (only, Known::Never) => only.clone(),
            (Known::Anything, _) | (_, Known::Anything) => Known::Anything,
            (Known::OneOf(old), Known::OneOf(new)) if new.is_subset(old) => self.clone(),
            (Known::OneOf(old), Known::OneOf(new)) if !gives_up => old.union(new).cloned().collect(),
            (Known::OneOf(_), _) | (_, Known::OneOf(_)) => Known::Anything,
            (Known::Parts(old), Known::Parts(new)) if old.len() == new.len() => {
                Known::Parts(old.iter().zip(&**new).map(|(old, new)| old.merge(new, gives_up)).collect())
            }
            _ => Known::each(self.element().merge(&other.element(), gives_up)),
        }
    }

    /// All that a function gives for the ints or the strings that this may be.
    pub fn then(&self, mut function: impl FnMut(&Atom) -> Known) -> Known {
        match self {
            Known::Never => Known::Never,
            Known::OneOf(atoms) if !atoms.contains(&Atom::FromSetUp) => Known::any_of(atoms.iter().map(&mut function)),
            _ => Known::Anything,
        }
    }

    pub fn then_int(&self, mut function: impl FnMut(i64) -> Known) -> Known {
        self.then(|atom| if let Atom::Int(int) = atom { function(*int) } else { Known::Anything })
    }

    pub fn then_text(&self, mut function: impl FnMut(&str) -> Known) -> Known {
        self.then(|atom| if let Atom::Text(text) = atom { function(text) } else { Known::Anything })
    }

    /// The same for each pair. The function gives `None` for a run-time error.
    pub fn pairwise(&self, other: &Known, function: impl Fn(&Atom, &Atom) -> Option<Atom>) -> Known {
        match (self, other) {
            (Known::Never, _) | (_, Known::Never) => Known::Never,
            (Known::OneOf(left), Known::OneOf(right))
                if left.len() * right.len() <= MOST_PAIRS
                    && [left, right].iter().all(|atoms| !atoms.contains(&Atom::FromSetUp)) =>
            {
                let pairs = left.iter().flat_map(|left| right.iter().map(move |right| (left, right)));
                pairs.filter_map(|(left, right)| function(left, right)).collect()
            }
            _ => Known::Anything,
        }
    }

    pub fn pairwise_ints(&self, other: &Known, function: impl Fn(i64, i64) -> Option<i64>) -> Known {
        self.pairwise(other, |left, right| match (left, right) {
            (Atom::Int(left), Atom::Int(right)) => function(*left, *right).map(Atom::Int),
            _ => None,
        })
    }
}
