//! Lowers the built-ins.

use midend::Type::{Bool, Int, Str};
use midend::{FloatOp, Op, TextOp, Value};

use super::Lowering;
use super::sets::Set;
use super::words::Words;
use crate::matrel::checked::{BuiltIn, Expr, Type, failure};

impl Lowering<'_> {
    pub(super) fn built_in(&mut self, built_in: BuiltIn, operands: &[Expr], whole: &Expr) -> Words {
        if let BuiltIn::Set(built_in) = built_in {
            return self.set_built_in(built_in, operands, whole.span);
        }
        if built_in == BuiltIn::PrintInline {
            self.print(&operands[0], whole.span, false);
            return Words::new();
        }
        let (first, words) = (operands.first().map_or(Type::Nothing, |first| first.ty), self.all_words(operands));
        self.at(whole.span);
        let builder = &mut self.builder;
        let one = |word| Words::from_elem(word, 1);
        match (built_in, first) {
            (BuiltIn::Set(_) | BuiltIn::PrintInline, _) => unreachable!("these take their operands in their own way"),
            (BuiltIn::Game(built_in), _) => self.game_built_in(built_in, &words),
            (BuiltIn::Length | BuiltIn::IsEmpty | BuiltIn::First | BuiltIn::Last | BuiltIn::Pick, Type::Cells) => {
                self.set_as_list(built_in, Set::from_words(&words))
            }
            (BuiltIn::RowCount, _) => builder.inst(Op::Rows, &words),
            (BuiltIn::ColumnCount, _) => builder.inst(Op::Columns, &words),
            (BuiltIn::IsOnBoard | BuiltIn::IsInRange, _) => {
                let bounds = self.bounds(built_in, &words);
                self.builder.inst(Op::And, &bounds)
            }
            (BuiltIn::Random, _) => {
                let is_ordered = builder.op(Op::Le, &words);
                builder.check(is_ordered, failure::EMPTY_RANDOM, &words);
                one(self.random([words[0], words[1]]))
            }

            (BuiltIn::Length, Type::String) => one(self.string_length(words[0])),
            (BuiltIn::Length, _) => one(self.as_list(first, &words).length),
            (BuiltIn::IsEmpty, Type::String) => {
                let nothing = builder.str("");
                builder.inst(Op::Eq, &[words[0], nothing])
            }
            (BuiltIn::IsEmpty, _) => {
                let length = self.as_list(first, &words).length;
                one(self.builder.op_int(Op::Le, length, 0))
            }
            (BuiltIn::First | BuiltIn::Last | BuiltIn::Pick, _) => self.one_element(built_in, first, &words),
            (BuiltIn::Repeat, _) => self.repeat_value(whole.ty, &words),

            (BuiltIn::Split, _) => self.split(words[0], words[1]).parts(),
            (BuiltIn::JoinWith, _) => one(self.join_with(first, &words, words[words.len() - 1])),
            (BuiltIn::Upper, _) => builder.inst(Op::Text(TextOp::Upper), &words),
            (BuiltIn::Lower, _) => builder.inst(Op::Text(TextOp::Lower), &words),
            (BuiltIn::Trim, _) => builder.inst(Op::Text(TextOp::Trim), &words),
            (BuiltIn::IsNumber, _) => builder.inst(Op::StrIsInt, &words),
            (BuiltIn::Code, _) => one(self.code(words[0])),
            (BuiltIn::Character, _) => one(self.character(words[0])),

            (BuiltIn::Abs, Type::Float) => builder.inst(Op::Float(FloatOp::Abs), &words),
            (BuiltIn::Min, Type::Float) => one(self.extreme_float([words[0], words[1]], [words[1], words[0]])),
            (BuiltIn::Max, Type::Float) => one(self.extreme_float([words[0], words[1]], [words[0], words[1]])),
            (BuiltIn::Abs, _) => builder.inst(Op::Abs, &words),
            (BuiltIn::Min, _) => builder.inst(Op::Min, &words),
            (BuiltIn::Max, _) => builder.inst(Op::Max, &words),
            (BuiltIn::Sqrt, _) => builder.inst(Op::Float(FloatOp::Sqrt), &words),
            (BuiltIn::Log, _) => builder.inst(Op::Float(FloatOp::Log), &words),
            (BuiltIn::Exp, _) => builder.inst(Op::Float(FloatOp::Exp), &words),
            (BuiltIn::Floor, _) => one(self.floor(words[0])),
            (BuiltIn::Round, _) => one(self.round(words[0])),

            (BuiltIn::Assert, _) => {
                builder.check(words[0], failure::FALSE_ASSERTION, &[]);
                Words::new()
            }
            (BuiltIn::Exit, _) => {
                self.exit(words[0]);
                Words::new()
            }

            (BuiltIn::GetLine, _) => self.read_input("mrt_read_whole_line", Type::String),
            (BuiltIn::MoreInput, _) => builder.call_runtime("mrt_has_more_input", &[], &[Bool]),
            (BuiltIn::GetKey, _) => self.read_input("mrt_read_key", Type::String),
            (BuiltIn::PressedKey, _) => builder.call_runtime("mrt_pressed_key", &[], &[Str]),
            (BuiltIn::Colour, _) => one(self.colour(words[0], words[1])),
            (BuiltIn::ClearScreen, _) => {
                self.when_heard(|this| _ = this.builder.call_runtime("mrt_clear_screen", &[], &[]));
                Words::new()
            }
            (BuiltIn::Sleep, _) => builder.call_runtime("mrt_sleep", &words, &[]),
            (BuiltIn::Clock, _) => builder.call_runtime("mrt_clock", &[], &[Int]),
            (BuiltIn::Arguments, _) => self.command_line(),
            (BuiltIn::ReadLines, _) => self.read_lines(words[0]),
            (BuiltIn::FileExists, _) => builder.call_runtime("mrt_file_exists", &words, &[Bool]),
            (BuiltIn::WriteLines, _) => {
                self.write_lines(words[0], &words[1..]);
                Words::new()
            }
        }
    }

    /// The two conditions of `IsOnBoard` or `IsInRange`.
    pub(super) fn bounds(&mut self, built_in: BuiltIn, words: &[Value]) -> [Value; 2] {
        let builder = &mut self.builder;
        if built_in == BuiltIn::IsInRange {
            return [[words[1], words[0]], [words[0], words[2]]].map(|sides| builder.op(Op::Le, &sides));
        }
        [(words[0], Op::Rows), (words[1], Op::Columns)].map(|(from_one, side)| {
            let sides = [builder.op_int(Op::Add, from_one, -1), builder.op(side, &words[2..])];
            builder.op(Op::Below, &sides)
        })
    }

    fn one_element(&mut self, built_in: BuiltIn, ty: Type, words: &[Value]) -> Words {
        let list = self.as_list(ty, words);
        let index = match built_in {
            BuiltIn::First => {
                self.check_not_empty(list, failure::FIRST_OF_EMPTY);
                self.builder.int(0)
            }
            BuiltIn::Last => {
                self.check_not_empty(list, failure::LAST_OF_EMPTY);
                return self.last_element(list);
            }
            _ => {
                self.check_not_empty(list, failure::PICK_OF_EMPTY);
                self.random_index(list.length)
            }
        };
        list.get(&mut self.builder, index)
    }
}
