//! The types of values.

use super::Layout;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    /// 64 bits, wrapping.
    Int,
    Bool,
    Float,
    /// Immutable text in one word.
    Str,
    /// Immutable text in a word that is quick to build, but is no good for a cell. Its range is that of its length in
    /// bytes.
    Loose,
    /// A record or a decimal in one word.
    Object,
    /// The items of a list, without their number. Its range is the number of a table of constants, if it is always that.
    List,
    /// The bits of a set of cells, without its rows and columns.
    Cells,
    /// A reference to a matrix that a function or the module holds.
    Matrix(Element, Layout),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Element {
    Int,
    Str,
}

impl Element {
    pub fn ty(self) -> Type {
        match self {
            Element::Int => Type::Int,
            Element::Str => Type::Str,
        }
    }
}

impl Type {
    /// A matrix with the layout that fits any size and content.
    pub fn matrix(element: Element) -> Type {
        Type::Matrix(element, Layout::general(element))
    }

    pub fn is_matrix(self) -> bool {
        matches!(self, Type::Matrix(..))
    }

    /// Whether a value of this type can point at counted memory.
    pub fn is_counted(self) -> bool {
        matches!(self, Type::Str | Type::Loose | Type::Object | Type::List | Type::Cells)
    }

    pub fn element(self) -> Option<Element> {
        match self {
            Type::Matrix(element, _) => Some(element),
            _ => None,
        }
    }

    pub fn layout(self) -> Option<Layout> {
        match self {
            Type::Matrix(_, layout) => Some(layout),
            _ => None,
        }
    }
}
