//! Gives each set of matrices the narrowest cell that holds all that can reach it and, if it has one size whenever it is
//! used, that size and a place on the stack or in static memory.
//!
//! ```text
//! global @board: matrix<str>   =>  global @board: matrix<str u8 inline 3 3>
//! ```

use indexmap::IndexMap;

use crate::analysis::{MatrixSet, Ranges};
use crate::context::Context;
use crate::edit::set_layouts;
use crate::ir::*;
use crate::remarks::RemarkKind;

/// Static memory is never given back, so a larger matrix is allocated.
const MAX_STATIC_BYTES: u64 = 1 << 20;
const MAX_LISTED_CONTENTS: usize = 8;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let (ranges, calls) = (context.analyses.ranges(module), context.analyses.calls(module));
    let homes = ranges.sets.homes(module, &calls);
    let mut layouts = IndexMap::<MatrixSet, Layout>::new();
    for home in &homes {
        let layout = layouts.entry(home.set).or_insert_with(|| choose(&ranges, home.set, home.element));
        let room = if home.is_in_recursion { Layout::MAX_STACK_BYTES } else { MAX_STATIC_BYTES };
        layout.inline &= layout.bytes().is_some_and(|bytes| bytes <= room);
    }
    for home in homes.iter().filter(|home| home.at.line != 0) {
        let (layout, contents) = (layouts[&home.set], describe_contents(module, &ranges, home.set, home.element));
        let cells = match layout.cell {
            CellFormat::Counted => "counted 8-byte cells".to_owned(),
            cell => format!("{}-byte cells", cell.bytes()),
        };
        let size = match layout.shape {
            Some(Shape { rows, columns }) if layout.inline => {
                format!("is always {rows}×{columns}, so it needs no heap")
            }
            Some(Shape { rows, columns }) => format!("is always {rows}×{columns}"),
            None => "has a size that is not known until it runs".to_owned(),
        };
        let is_slow = layout.cell == CellFormat::Counted || layout.shape.is_none();
        let kind = if is_slow { RemarkKind::Obstacle } else { RemarkKind::Done };
        context.remark_as(kind, home.at, format!("`{}` gets {cells}, as it can hold {contents}; it {size}", home.name));
    }
    set_layouts(module, &ranges.sets, |set| layouts.get(&set).copied())
}

fn choose(ranges: &Ranges, set: MatrixSet, element: Element) -> Layout {
    let contents = ranges.contents(set);
    let fits = |cell: &CellFormat| cell.range().lo <= contents.lo && contents.hi < cell.range().hi;
    let cell = match CellFormat::ALL.into_iter().find(fits) {
        _ if element == Element::Str && contents.may_be_heap() => CellFormat::Counted,
        narrowest => narrowest.unwrap_or(CellFormat::I64),
    };
    let [rows, columns] = ranges.sides(set).map(|side| u16::try_from(side.single()?).ok().filter(|&side| side > 0));
    let shape = rows.zip(columns).map(|(rows, columns)| Shape { rows, columns });
    Layout { shape, inline: cell != CellFormat::Counted, cell, index: Index::None }
}

fn describe_contents(module: &Module, ranges: &Ranges, set: MatrixSet, element: Element) -> String {
    let (contents, (words, any_computed)) = (ranges.contents(set), ranges.origins(set));
    let texts: Option<Vec<String>> =
        words.iter().map(|&word| Some(format!("{:?}", module.strings.text_of_word(word)?))).collect();
    let literals = texts
        .filter(|texts| texts.len() <= MAX_LISTED_CONTENTS)
        .map_or(format!("{} literals", words.len()), |texts| texts.join(", "));
    match element {
        Element::Int => format!("only numbers from {} to {}", contents.lo, contents.hi),
        _ if contents.may_be_heap() => "text or large numbers that are made as it runs".to_owned(),
        _ if any_computed => format!("only {literals} and numbers from {} to {}", contents.lo >> 1, contents.hi >> 1),
        _ => format!("only {literals}"),
    }
}
