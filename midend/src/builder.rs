//! Writes a function's body. Variables become SSA values when it is finished, so blocks can be filled in any order.

use cranelift_entity::PrimaryMap;

use crate::analysis::needed_values;
use crate::edit;
use crate::ir::*;

pub struct Builder<'m> {
    pub module: &'m mut Module,
    id: FuncId,
    block: Block,
    at: Position,
    variables: PrimaryMap<Variable, Type>,
}

impl<'m> Builder<'m> {
    /// Starts in the entry block of a declared function.
    pub fn new(module: &'m mut Module, id: FuncId) -> Builder<'m> {
        let (block, at) = (module.functions[id].entry(), module.functions[id].at);
        Builder { module, id, block, at, variables: PrimaryMap::new() }
    }

    /// Builds SSA form and drops the blocks that nothing reaches. A block that was given no exit is `unreachable`.
    pub fn finish(self) {
        let function = &mut self.module.functions[self.id];
        edit::promote_variables(function, &self.variables);
        let needed = needed_values(function, |_| true);
        edit::retain_params(function, |param| needed[param]);
    }

    pub fn function(&mut self) -> &mut Function {
        &mut self.module.functions[self.id]
    }

    pub fn id(&self) -> FuncId {
        self.id
    }

    pub fn params(&self) -> Vec<Value> {
        self.module.functions[self.id].params().to_vec()
    }

    pub fn ty(&self, value: Value) -> Type {
        self.module.functions[self.id].ty(value)
    }

    pub fn types(&self, values: &[Value]) -> Vec<Type> {
        values.iter().map(|&value| self.ty(value)).collect()
    }

    /// Sets the source position of what follows.
    pub fn at(&mut self, at: impl Into<Position>) -> &mut Self {
        self.at = at.into();
        self
    }

    pub fn position(&self) -> Position {
        self.at
    }

    pub fn int(&mut self, int: i64) -> Value {
        self.function().int(int)
    }

    pub fn bool(&mut self, truth: bool) -> Value {
        self.function().bool(truth)
    }

    pub fn float(&mut self, float: f64) -> Value {
        self.function().constant(Constant::float(float), Type::Float)
    }

    pub fn str(&mut self, text: &str) -> Value {
        let id = self.module.strings.intern(text);
        self.function().str(id)
    }

    /// 0, false, the empty string or the empty list.
    pub fn zero(&mut self, ty: Type) -> Value {
        self.function().zero(ty)
    }

    pub fn global_matrix(&mut self, global: GlobalId) -> Value {
        let ty = self.module.globals[global].ty;
        self.function().constant(Constant::Matrix(global), ty)
    }

    pub fn local_matrix(&mut self, name: &str, element: Element) -> Value {
        let at = self.at;
        self.function().add_local(name, Type::matrix(element), at)
    }

    /// A variable of any type but a matrix. It is zero until it is set.
    pub fn variable(&mut self, ty: Type) -> Variable {
        self.variables.push(ty)
    }

    pub fn variable_with(&mut self, first: Value) -> Variable {
        let variable = self.variable(self.ty(first));
        self.set(variable, first);
        variable
    }

    pub fn get(&mut self, variable: Variable) -> Value {
        self.typed(Op::Get(variable), &[], &[self.variables[variable]])[0]
    }

    pub fn set(&mut self, variable: Variable, value: Value) {
        self.typed(Op::Set(variable), &[value], &[]);
    }

    /// An instruction with any number of results.
    pub fn inst(&mut self, op: Op, args: &[Value]) -> Values {
        let results = crate::verify::result_types(self.module, op, &self.types(args));
        self.typed(op, args, &results)
    }

    /// An instruction with one result.
    pub fn op(&mut self, op: Op, args: &[Value]) -> Value {
        self.inst(op, args)[0]
    }

    /// Declares a function of the runtime, and calls it.
    pub fn call_runtime(&mut self, name: &str, args: &[Value], results: &[Type]) -> Values {
        let function = self.module.declare_extern(name, &self.types(args), results, None);
        self.inst(Op::CallExtern(function), args)
    }

    fn typed(&mut self, op: Op, args: &[Value], types: &[Type]) -> Values {
        let (block, at) = (self.block, self.at);
        let function = self.function();
        let results: Values = types.iter().map(|&ty| function.add_value(ty)).collect();
        function.blocks[block].insts.push(Inst::new(op, args, &results, at));
        results
    }

    /// An operation on a value and a constant int.
    pub fn op_int(&mut self, op: Op, value: Value, int: i64) -> Value {
        let int = self.int(int);
        self.op(op, &[value, int])
    }

    pub fn not(&mut self, condition: Value) -> Value {
        let truth = self.bool(true);
        self.op(Op::Xor, &[condition, truth])
    }

    /// A run-time error unless `condition` holds. Each `{}` of the template shows the next of `values`, an int or a
    /// string. The user's own text goes in a value, never in the template.
    pub fn check(&mut self, condition: Value, template: &str, values: &[Value]) {
        let message = self.module.intern_message(template);
        self.inst(Op::Check(message), &[&[condition], values].concat());
    }

    pub fn block(&mut self) -> Block {
        self.function().add_block(&[])
    }

    pub fn switch_to(&mut self, block: Block) {
        self.block = block;
    }

    pub fn jump(&mut self, to: Block) {
        self.exit(Terminator::Jump(Edge::new(to, &[])));
    }

    /// Jumps to a block, and goes on writing there.
    pub fn continue_in(&mut self, block: Block) {
        self.jump(block);
        self.switch_to(block);
    }

    pub fn branch(&mut self, condition: Value, if_true: Block, if_false: Block) {
        self.exit(Terminator::Branch(condition, [Edge::new(if_true, &[]), Edge::new(if_false, &[])]));
    }

    pub fn ret(&mut self, values: &[Value]) {
        self.exit(Terminator::Return(values.into()));
    }

    /// Starts the entry of a game, for a root without parameters or globals that runs even if the set-up would fail.
    pub fn serve_first(&mut self, name: &str) {
        let name = format!("root.{name}");
        let root = self.module.roots().find(|&id| self.module.functions[id].name == name).expect("a declared root");
        self.inst(Op::Call(root), &[]);
    }

    /// Ends the entry of a game, once all its [roots](Root) are declared.
    pub fn serve(&mut self, driver: &str) {
        self.module.driver = Some(driver.to_owned());
        let (request, start) = (|this: &mut Self| this.call_runtime("mrt_request", &[], &[Type::Int])[0], self.block());
        self.continue_in(start);
        let wanted = request(self);
        for (number, root) in (1..).zip(self.module.roots().collect::<Vec<_>>()) {
            let (is_wanted, call, next) = (self.op_int(Op::Eq, wanted, number), self.block(), self.block());
            self.branch(is_wanted, call, next);
            self.switch_to(call);
            let args: Values = (0..self.module.functions[root].params().len()).map(|_| request(self)).collect();
            self.inst(Op::Call(root), &args);
            self.jump(start);
            self.switch_to(next);
        }
        let status = self.int(0);
        self.ret(&[status]);
    }

    /// Ends the current block. What is written before the next `switch_to` is dead code.
    fn exit(&mut self, exit: Terminator) {
        let (block, at) = (self.block, self.at);
        let data = &mut self.function().blocks[block];
        (data.exit, data.exit_at) = (exit, at);
        self.block = self.block();
    }
}
