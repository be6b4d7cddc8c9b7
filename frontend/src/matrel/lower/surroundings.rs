//! Lowers the calls of the runtime for the terminal, files and the command line.

use midend::Type::{Bool, Int, Str};
use midend::{Op, Value};

use super::Lowering;
use super::words::{self, Words};
use crate::lowering::{List, Structured};
use crate::matrel::checked::{COLOURS, Type, failure};

impl Lowering<'_> {
    /// Calls a function that waits for input, and whose first result says whether there was any.
    pub(super) fn read_input(&mut self, name: &str, ty: Type) -> Words {
        let results = [vec![Bool], words::types(self.shared.program, ty)].concat();
        let results = self.builder.call_runtime(name, &[], &results);
        self.builder.check(results[0], failure::INPUT_ENDED, &[]);
        results[1..].into()
    }

    pub(super) fn colour(&mut self, name: Value, text: Value) -> Value {
        const FIRST_CODE: i64 = 30;
        let builder = &mut self.builder;
        let unknown = builder.int(0);
        let code = (FIRST_CODE..).zip(COLOURS).fold(unknown, |otherwise, (code, colour)| {
            let sides = [name, builder.str(colour)];
            let choice = [builder.op(Op::Eq, &sides), builder.int(code), otherwise];
            builder.op(Op::Select, &choice)
        });
        let is_known = builder.op(Op::Ne, &[code, unknown]);
        builder.check(is_known, failure::UNKNOWN_COLOUR, &[name]);
        let is_shown = builder.call_runtime("mrt_shows_colour", &[], &[Bool])[0];
        let coloured = |this: &mut Self| {
            let [start, end, reset] = ["\x1b[", "m", "\x1b[0m"].map(|text| this.builder.str(text));
            let code = this.builder.op(Op::IntToStr, &[code]);
            this.builder.op(Op::Join, &[start, code, end, text, reset])
        };
        self.either(is_shown, coloured, |_| text)
    }

    /// The return is never reached, but shows the optimiser that nothing else is.
    pub(super) fn exit(&mut self, status: Value) {
        self.builder.call_runtime("mrt_end_program", &[status], &[]);
        let types = self.builder.function().results.clone();
        let results: Words = types.into_iter().map(|ty| self.builder.zero(ty)).collect();
        self.builder.ret(&results);
    }

    pub(super) fn command_line(&mut self) -> Words {
        let (item, count) =
            (self.item_of(Type::STRINGS), self.builder.call_runtime("mrt_count_arguments", &[], &[Int])[0]);
        let list = List::of(&mut self.builder, item, &[]).grow(&mut self.builder, count);
        let fill = |this: &mut Self, list: List, index| {
            let argument = this.builder.call_runtime("mrt_argument", &[index], &[Str]);
            list.set(&mut this.builder, index, 0, &argument)
        };
        self.change_each(list, count, fill).parts()
    }

    pub(super) fn read_lines(&mut self, path: Value) -> Words {
        let results = self.builder.call_runtime("mrt_read_file", &[path], &[Bool, Str]);
        let (is_read, text_or_reason, line_end) = (results[0], results[1], self.builder.str("\n"));
        self.builder.check(is_read, failure::CANNOT_READ, &[path, text_or_reason]);
        self.split(text_or_reason, line_end).without_last(&mut self.builder).parts()
    }

    pub(super) fn write_lines(&mut self, path: Value, lines: &[Value]) {
        let (lines, nothing, line_end) =
            (self.as_list(Type::STRINGS, lines), self.builder.str(""), self.builder.str("\n"));
        let text = self.fold(lines.length, &[nothing], |this, text, index| {
            let line = lines.get(&mut this.builder, index)[0];
            this.builder.inst(Op::Join, &[text[0], line, line_end])
        });
        let results = self.builder.call_runtime("mrt_write_file", &[path, text[0]], &[Bool, Str]);
        self.builder.check(results[0], failure::CANNOT_WRITE, &[path, results[1]]);
    }
}
