//! Fills, queries and scans that work on the cells themselves, a strip at a time.

use midend::{CellFormat, Query};

use super::place::{Area, Place, Ray, Strip};
use crate::emitter::{Expect, Int};

impl<'c> Place<'_, '_, 'c> {
    /// How many strips the area has, and the first. Each of the others starts one row lower.
    fn strips(self, area: Area<'c>) -> (Int<'c>, Strip<'c>) {
        let emit = self.emit;
        let start = emit.offset(self.cell_type(), self.cells(), self.position(area.row, area.column));
        if area.is_one_high() {
            (emit.int(1), Strip { start, length: area.width, step: None })
        } else if area.is_one_wide() {
            let step = emit.add(self.columns(), emit.int(area.slant as i64));
            (emit.int(1), Strip { start, length: area.height, step: Some(step) })
        } else {
            let has_whole_rows = emit.eq(area.width, self.columns());
            let pick = |whole, partial| match has_whole_rows.get_zero_extended_constant() {
                Some(known) => [partial, whole][known as usize],
                None => emit.select(has_whole_rows, whole, partial),
            };
            let length = pick(emit.mul(area.height, area.width), area.width);
            (pick(emit.int(1), area.height), Strip { start, length, step: None })
        }
    }

    fn lower_by(self, strip: Strip<'c>, rows: Int<'c>) -> Strip<'c> {
        Strip { start: self.emit.offset(self.cell_type(), strip.start, self.emit.mul(rows, self.columns())), ..strip }
    }

    pub(super) fn fill(self, area: Area<'c>, content: Int<'c>) {
        let emit = self.emit;
        let plainly = || {
            let (count, first) = self.strips(area);
            emit.for_each(count, |row| self.fill_strip(self.lower_by(first, row), content));
        };
        let by_stores = || self.fill_by_stores(area, content);
        if self.layout.cell == CellFormat::Counted {
            emit.either(self.needs_counts(content), Expect::False, by_stores, plainly);
        } else {
            plainly();
        }
    }

    /// For cells that own references.
    fn fill_by_stores(self, area: Area<'c>, content: Int<'c>) {
        let Area { row, column, height, width, slant } = area;
        let operands = [row, column, height, width, self.emit.int(slant as i64), content];
        let args: Vec<_> = std::iter::once(self.base.into()).chain(operands.map(Into::into)).collect();
        self.emit.helper(&format!("fill.{}", self.set), &["noinline"], &args, None, |emit, args| {
            let place = Place { emit, base: args[0].into_pointer_value(), ..self };
            let [row, column, height, width, slant, content] = std::array::from_fn(|at| args[at + 1].into_int_value());
            emit.for_each(height, |down| {
                emit.for_each(width, |across| {
                    emit.retain(content);
                    place.store(
                        emit.add(row, down),
                        emit.add(emit.add(column, across), emit.mul(down, slant)),
                        content,
                    );
                });
            });
            None
        });
    }

    fn fill_strip(self, strip: Strip<'c>, content: Int<'c>) {
        let emit = self.emit;
        if strip.step.is_none() && self.layout.cell.bytes() == 1 {
            return emit.set_bytes(strip.start, content, strip.length);
        }
        emit.for_each(strip.length, |index| self.write(self.along(strip, index), content));
    }

    pub(super) fn query(self, query: Query, area: Area<'c>, content: Int<'c>) -> Int<'c> {
        let emit = self.emit;
        let (count, first) = self.strips(area);
        let is_board = !area.is_one_high() && !area.is_one_wide() && area.starts_at_corner();
        let ask = |strip: Strip<'c>| match query {
            Query::Every if is_board => emit.not(self.has_witness(strip, content, false)),
            Query::Any if is_board => self.has_witness(strip, content, true),
            Query::Every => emit.eq(self.run_length(strip, content, true), strip.length),
            Query::Any => emit.ne(self.run_length(strip, content, false), strip.length),
            Query::Count => self.count_in(strip, content),
        };
        if count.get_zero_extended_constant() == Some(1) {
            return ask(first);
        }
        let undecided = if query == Query::Count { emit.int(0) } else { emit.truth(query == Query::Every) };
        let goes_on = |[row, answer]: [Int<'c>; 2]| match query {
            Query::Count => emit.lt(row, count),
            _ => emit.and(emit.lt(row, count), emit.eq(answer, undecided)),
        };
        let next = |[row, answer]: [Int<'c>; 2]| {
            let found = ask(self.lower_by(first, row));
            [emit.add(row, emit.int(1)), if query == Query::Count { emit.add(answer, found) } else { found }]
        };
        emit.repeat([emit.int(0), undecided], goes_on, next)[1]
    }

    pub(super) fn scan(self, ray: Ray<'c>, content: Int<'c>) -> Int<'c> {
        let (emit, scan) = (self.emit, ray.scan);
        let start = emit.offset(self.cell_type(), self.cells(), self.position(ray.row, ray.column));
        let step = ((scan.down, scan.right) != (0, 1))
            .then(|| self.position(emit.int(scan.down.into()), emit.int(scan.right.into())));
        self.run_length(Strip { start, length: ray.limit, step }, content, scan.equal)
    }
}
