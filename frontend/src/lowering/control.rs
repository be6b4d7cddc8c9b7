//! Conditionals and counted loops, whose bodies are closures.

use midend::{Builder, Op, Type, Value, Values};

/// A lowering that writes one function with a [`Builder`].
pub trait Structured<'m>: Sized {
    fn builder(&mut self) -> &mut Builder<'m>;

    fn when(&mut self, condition: Value, then: impl FnOnce(&mut Self)) {
        let (inside, after) = (self.builder().block(), self.builder().block());
        self.builder().branch(condition, inside, after);
        self.builder().switch_to(inside);
        then(self);
        self.builder().continue_in(after);
    }

    /// The value of the side that runs.
    fn either(
        &mut self,
        condition: Value,
        then: impl FnOnce(&mut Self) -> Value,
        otherwise: impl FnOnce(&mut Self) -> Value,
    ) -> Value {
        let [yes, no, after] = [(); 3].map(|()| self.builder().block());
        self.builder().branch(condition, yes, no);
        self.builder().switch_to(yes);
        let value = then(self);
        let result = self.builder().variable_with(value);
        self.builder().jump(after);
        self.builder().switch_to(no);
        let value = otherwise(self);
        self.builder().set(result, value);
        self.builder().continue_in(after);
        self.builder().get(result)
    }

    /// Runs `body` for each number from `from` up to, but not including, `until`.
    fn count(&mut self, from: Value, until: Value, body: impl FnOnce(&mut Self, Value)) {
        self.step_through(from, until, |this, value| {
            body(this, value);
            this.builder().op_int(Op::Add, value, 1)
        });
    }

    /// Repeats `body`, which gives the counter's next value, while the counter is less than `until`.
    fn step_through(&mut self, from: Value, until: Value, body: impl FnOnce(&mut Self, Value) -> Value) {
        let ir = self.builder();
        let (counter, test) = (ir.variable_with(from), ir.block());
        ir.continue_in(test);
        let value = ir.get(counter);
        let goes_on = ir.op(Op::Lt, &[value, until]);
        self.when(goes_on, |this| {
            let next = body(this, value);
            this.builder().set(counter, next);
            this.builder().jump(test);
        });
    }

    /// Hands a state through `body` once for each number from 0 up to `until`, and gives the last.
    fn fold(
        &mut self,
        until: Value,
        first: &[Value],
        body: impl FnOnce(&mut Self, &[Value], Value) -> Values,
    ) -> Values {
        let state: Vec<_> = first.iter().map(|&value| self.builder().variable_with(value)).collect();
        let read = |this: &mut Self| state.iter().map(|&part| this.builder().get(part)).collect::<Values>();
        let zero = self.builder().int(0);
        self.count(zero, until, |this, index| {
            let before = read(this);
            let after = body(this, &before, index);
            state.iter().zip(after).for_each(|(&part, value)| this.builder().set(part, value));
        });
        read(self)
    }

    /// One more than the first number from 0 up to `until` that passes the test, or 0.
    fn first_where(&mut self, until: Value, test: impl FnOnce(&mut Self, Value) -> Value) -> Value {
        let ir = self.builder();
        let (zero, found, end) = (ir.int(0), ir.variable(Type::Int), ir.block());
        ir.set(found, zero);
        self.count(zero, until, |this, index| {
            let passes = test(this, index);
            this.when(passes, |this| {
                let position = this.builder().op_int(Op::Add, index, 1);
                this.builder().set(found, position);
                this.builder().jump(end);
            });
        });
        self.builder().continue_in(end);
        self.builder().get(found)
    }

    /// Whether every number from 0 up to `until` passes the test.
    fn all(&mut self, until: Value, test: impl FnOnce(&mut Self, Value) -> Value) -> Value {
        let first_to_fail = self.first_where(until, |this, index| {
            let passes = test(this, index);
            this.builder().not(passes)
        });
        self.builder().op_int(Op::Eq, first_to_fail, 0)
    }
}
