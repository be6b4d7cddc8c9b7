//! Regions of no cells or of one, and actions that do nothing.

use super::Folder;
use crate::ir::{Cell, Inst, Op, Query, Region, Value};

impl Folder<'_> {
    fn constant_cells(&self, region: Region) -> Option<i64> {
        match [region.height, region.width].map(|side| self.function.as_int(side)) {
            [Some(0), _] | [_, Some(0)] => Some(0),
            [height, width] => height?.checked_mul(width?),
        }
    }

    pub(super) fn query(&mut self, op: Op, args: &[Value]) -> Option<Value> {
        let query = match (op, args) {
            (Op::MatrixEq, [a, b]) if a == b => return Some(self.function.bool(true)),
            (Op::Scan(_), &[.., limit, _]) if self.function.is_zero(limit) => return Some(limit),
            (Op::Query(query, _), _) => query,
            _ => return None,
        };
        let region = Region::of(args);
        let holds = match self.constant_cells(region)? {
            0 => self.function.bool(query == Query::Every),
            1 => {
                let cell = self.op(Op::Load, &Cell::of(args).args());
                self.op(Op::Eq, &[cell, region.content])
            }
            _ => return None,
        };
        Some(if query == Query::Count { self.op(Op::BoolToInt, &[holds]) } else { holds })
    }

    /// Writes something simpler, or nothing, in place of an instruction without results. Says whether it did.
    pub(super) fn replace_action(&mut self, inst: &Inst) -> bool {
        match inst.op {
            Op::Check(_) => self.function.as_int(inst.condition()) == Some(1),
            Op::Copy => inst.source() == Some(inst.matrix()),
            Op::Fill(_) => {
                let region @ Region { matrix, row, column, content, .. } = inst.region();
                let cells = self.constant_cells(region);
                if cells == Some(1) {
                    self.insts.push(Inst::new(Op::Store, &[matrix, row, column, content], &[], inst.at));
                }
                matches!(cells, Some(0 | 1))
            }
            _ => false,
        }
    }
}
