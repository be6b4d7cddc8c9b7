//! The forms of `for`, all as counted loops.

use midend::{Op, Value};

use super::board::Square;
use super::{Loop, Lowering};
use crate::Span;
use crate::gridlok::checked::{Place, Region, Statement, Walk};
use crate::lowering::Structured;

impl Lowering<'_> {
    pub(super) fn for_loop(&mut self, walk: &Walk, body: &[Statement], span: Span) {
        let exit = self.ir.block();
        self.loops.push(Loop { exit, player_depth: self.outer_turns.len() });
        let run_body = |this: &mut Self| {
            this.statements(body);
            this.at(span);
        };
        match *walk {
            Walk::Count { counter, ref from, ref until } => {
                let (from, until) = (self.scalar(from), self.scalar(until));
                self.at(span).step_through(from, until, |this, value| {
                    this.write(Place::Local(counter), &[value]);
                    run_body(this);
                    if !this.locals[counter].is_assigned {
                        return this.ir.op_int(Op::Add, value, 1);
                    }
                    let assigned = this.read(Place::Local(counter))[0];
                    let next = this.ir.op_int(Op::Add, assigned, 1);
                    this.ir.op(Op::Wrap32, &[next])
                });
            }
            Walk::List { element, ref list } => {
                let (list, zero) = (self.list(list), self.at(span).ir.int(0));
                self.count(zero, list.length, |this, index| {
                    let value = this.element(list, index, this.locals[element].ty);
                    this.write(Place::Local(element), &value);
                    run_body(this);
                });
            }
            Walk::Pieces { piece, ref region } => self.each_square_of(region, span, |this, square| {
                let value = this.piece_on(square);
                this.write(Place::Local(piece), &value.parts());
                if matches!(region, Region::Board) {
                    return run_body(this);
                }
                // The margin is empty, so this also leaves out the neighbours that are off the board.
                let is_present = this.ir.op_int(Op::Ne, value.kind, 0);
                this.when(is_present, run_body);
            }),
            Walk::Coordinates { row, column, ref region } => self.each_square_of(region, span, |this, square| {
                this.write(Place::Local(row), &[square.row]);
                this.write(Place::Local(column), &[square.column]);
                if matches!(region, Region::Board) {
                    return run_body(this);
                }
                let row_is_inside = this.ir.op_int(Op::Below, square.row, this.program.rows.into());
                this.when(row_is_inside, |this| {
                    let column_is_inside = this.ir.op_int(Op::Below, square.column, this.program.columns.into());
                    this.when(column_is_inside, run_body);
                });
            }),
        }
        self.loops.pop();
        self.ir.jump(exit);
        self.ir.switch_to(exit);
    }

    /// Row by row. The neighbours of a square at the edge include the margin.
    fn each_square_of(&mut self, region: &Region, span: Span, visit: impl FnOnce(&mut Self, Square)) {
        let (rows, columns) = (self.program.rows, self.program.columns);
        match region {
            Region::Board => self.each_square(visit),
            Region::Row(row) => {
                let row = self.scalar(row);
                self.at(span).check_line(row, "row", rows);
                self.count_between(0, columns.into(), |this, column| visit(this, Square { row, column }));
            }
            Region::Column(column) => {
                let column = self.scalar(column);
                self.at(span).check_line(column, "column", columns);
                self.count_between(0, rows.into(), |this, row| visit(this, Square { row, column }));
            }
            Region::Surrounding(centre) => {
                let centre = self.square(centre);
                self.at(span).check_square(centre);
                self.count_between(-1, 2, |this, down| {
                    this.count_between(-1, 2, |this, right| {
                        let offsets = this.ir.op(Op::Or, &[down, right]);
                        let is_neighbour = this.ir.op_int(Op::Ne, offsets, 0);
                        this.when(is_neighbour, |this| {
                            let row = this.ir.op(Op::Add, &[centre.row, down]);
                            let column = this.ir.op(Op::Add, &[centre.column, right]);
                            visit(this, Square { row, column });
                        });
                    });
                });
            }
        }
    }

    pub(super) fn each_square(&mut self, visit: impl FnOnce(&mut Self, Square)) {
        self.count_between(0, self.program.rows.into(), |this, row| {
            this.count_between(0, this.program.columns.into(), |this, column| visit(this, Square { row, column }));
        });
    }

    pub(super) fn count_between(&mut self, from: i64, until: i64, body: impl FnOnce(&mut Self, Value)) {
        let (from, until) = (self.ir.int(from), self.ir.int(until));
        self.count(from, until, body);
    }
}
