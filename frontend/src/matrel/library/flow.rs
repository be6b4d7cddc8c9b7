//! Follows values through a game, to learn what each variable can ever hold.
//!
//! The set-up's top-level statements are taken in order. Within one of them, and among the moves, order and conditions
//! are ignored: the code is gone through until nothing more is learnt. A function is followed anew for each pair of a
//! call and its caller's, and each choice of matrices. Guards, `show` and `score` change nothing, and so are left out.

use std::collections::HashMap;
use std::rc::Rc;

use super::known::{Atom, COLUMNS, CONTENTS, Known, ROWS};
use super::operations;
use crate::Span;
use crate::matrel::checked::{
    Argument, Body, Expr, ExprKind, Game, Move, Parameter, Program, Sequence, Statement, StatementKind, Type,
    VariableId,
};

/// A variable that has grown in this many rounds may hold anything.
const PATIENCE: u32 = 40;
/// Roughly the values that may be handled in all. After that, nothing is known.
const EFFORT: usize = 10_000_000;

/// An index into [`Flow::slots`], whose first are the globals.
pub type SlotId = usize;

struct Slot {
    known: Known,
    growths: u32,
    last_round: u32,
}

/// Some code's variables. A matrix parameter has the slot of the caller's matrix.
#[derive(Clone)]
pub struct Frame {
    locals: Rc<[SlotId]>,
    result: SlotId,
    /// Where in the source the call is.
    site: Option<usize>,
}

/// Where the board's size first became uncertain, and its contents too many.
#[derive(Default)]
pub struct Blame {
    pub size: Option<Span>,
    pub contents: Option<Span>,
}

pub struct Flow<'a> {
    pub program: &'a Program,
    pub game: &'a Game,
    pub is_set_up: bool,
    pub set_up_has_chance: bool,
    pub set_up_reads_files: bool,
    pub blame: Blame,
    slots: Vec<Slot>,
    frame: Frame,
    calls: Vec<(&'a Body, Frame)>,
    /// By the places in the source of the caller's call and of this one, and the slots of the matrices that it passes.
    call_numbers: HashMap<(Option<usize>, usize, Vec<SlotId>), usize>,
    /// By function and local. All calls share them, or a recursion that passes one on would have no end.
    local_matrices: HashMap<(usize, usize), SlotId>,
    round: u32,
    first_round: u32,
    has_learnt: bool,
    effort: usize,
    move_frames: Vec<Frame>,
}

impl<'a> Flow<'a> {
    pub fn through(program: &'a Program, game: &'a Game) -> Flow<'a> {
        let mut flow = Flow {
            program,
            game,
            is_set_up: false,
            set_up_has_chance: false,
            set_up_reads_files: false,
            blame: Blame::default(),
            slots: Vec::new(),
            frame: Frame { locals: Rc::new([]), result: 0, site: None },
            calls: Vec::new(),
            call_numbers: HashMap::new(),
            local_matrices: HashMap::new(),
            round: 0,
            first_round: 0,
            has_learnt: false,
            effort: 0,
            move_frames: Vec::new(),
        };
        for global in &program.globals {
            flow.new_slot(operations::default(program, global.ty));
        }
        flow.set_up();
        flow.play();
        flow
    }

    fn set_up(&mut self) {
        let frame = self.new_frame(&self.program.top_level);
        for statement in &self.program.top_level.statements {
            match replacement(statement) {
                Some((variable, value)) => {
                    let known = self.settle(&frame, |flow| flow.evaluate(value));
                    let slot = self.slot(variable);
                    if Some(slot) == self.game.board {
                        self.blame = Blame::default();
                    }
                    self.replace(slot, known, statement.span);
                }
                None => self.settle(&frame, |flow| flow.statement(statement)),
            }
        }
        self.set_up_has_chance |= self.is_exhausted();
        self.is_set_up = true;
        if let Some(board) = self.game.board {
            self.look_at_first_position(board);
        }
    }

    /// The library makes good both of these assumptions when it runs.
    fn look_at_first_position(&mut self, board: SlotId) {
        let [mut rows, mut columns, mut contents] = [ROWS, COLUMNS, CONTENTS].map(|part| self.read(board).field(part));
        // A board that is declared without a size gets one somewhere.
        let apart_from_0 = |side: &Known| side.then_int(|it| if it == 0 { Known::Never } else { Known::int(it) });
        if [&rows, &columns].iter().all(|side| apart_from_0(side).only().is_some()) {
            (rows, columns, self.blame.size) = (apart_from_0(&rows), apart_from_0(&columns), None);
        }
        if contents == Known::Anything && !self.set_up_has_chance && !self.set_up_reads_files {
            (contents, self.blame.contents) = (Known::from_iter([Atom::text(""), Atom::FromSetUp]), None);
        }
        self.slots[board].known = Known::fields([rows, columns, contents]);
    }

    fn play(&mut self) {
        let game = self.game;
        self.move_frames = game.moves.iter().map(|kind| self.new_frame(&kind.body)).collect();
        let (frames, none) = (self.move_frames.clone(), Body::default());
        let otherwise = game.otherwise.as_ref().unwrap_or(&none);
        let last_frame = self.new_frame(otherwise);
        self.settle(&last_frame, |flow| {
            flow.statements(&otherwise.statements);
            for (kind, frame) in game.moves.iter().zip(&frames) {
                flow.frame = frame.clone();
                flow.make_move(kind);
            }
        });
    }

    fn make_move(&mut self, kind: &Move) {
        for Parameter { local, domain, conversion } in &kind.parameters {
            let (mut value, span) = (self.item_of(domain), kind.name_span);
            if let Some((item, converted)) = conversion {
                self.learn(self.frame.locals[*item], &value, span);
                value = self.evaluate(converted);
            }
            self.learn(self.frame.locals[*local], &value, span);
        }
        self.statements(&kind.body.statements);
    }

    /// What is known of an expression of a kind of move, at any time in play.
    pub fn in_move(&mut self, kind: usize, expr: &Expr) -> Known {
        self.settle(&self.move_frames[kind].clone(), |flow| flow.evaluate(expr))
    }

    /// Repeats some work, and the functions that it calls, until that teaches nothing.
    fn settle<T>(&mut self, frame: &Frame, mut work: impl FnMut(&mut Self) -> T) -> T {
        self.calls.clear();
        self.call_numbers.clear();
        self.local_matrices.clear();
        self.first_round = self.round + 1;
        loop {
            (self.round, self.has_learnt) = (self.round + 1, false);
            self.frame = frame.clone();
            let result = work(self);
            let mut done = 0;
            while let Some((body, frame)) = self.calls.get(done).cloned().filter(|_| !self.is_exhausted()) {
                self.frame = frame;
                self.statements(&body.statements);
                done += 1;
            }
            self.frame = frame.clone();
            if self.is_exhausted() {
                return work(self);
            }
            if !self.has_learnt {
                return result;
            }
        }
    }

    fn is_exhausted(&self) -> bool {
        self.effort > EFFORT
    }

    pub fn spend(&mut self, effort: usize) {
        self.effort += effort;
    }

    fn new_slot(&mut self, known: Known) -> SlotId {
        self.slots.push(Slot { known, growths: 0, last_round: 0 });
        self.slots.len() - 1
    }

    fn new_frame(&mut self, body: &Body) -> Frame {
        let locals = body.locals.iter().map(|_| self.new_slot(Known::Never)).collect();
        Frame { locals, result: self.new_slot(Known::Never), site: None }
    }

    pub fn slot(&self, variable: VariableId) -> SlotId {
        match variable {
            VariableId::Global(index) => index,
            VariableId::Local(index) => self.frame.locals[index],
        }
    }

    pub fn read(&self, slot: SlotId) -> Known {
        if self.is_exhausted() { Known::Anything } else { self.slots[slot].known.clone() }
    }

    /// The slot may also hold this value, which is stored at `span`.
    pub fn learn(&mut self, id: SlotId, value: &Known, span: Span) {
        self.spend(value.size() + self.slots[id].known.size());
        let slot = &mut self.slots[id];
        if slot.last_round < self.first_round {
            slot.growths = 0;
        }
        let known = if slot.growths < PATIENCE { slot.known.or(value) } else { slot.known.widen(value) };
        if known != slot.known {
            slot.growths += u32::from(slot.last_round != self.round);
            (slot.last_round, self.has_learnt) = (self.round, true);
            self.replace(id, known, span);
        }
    }

    fn replace(&mut self, slot: SlotId, known: Known, span: Span) {
        if Some(slot) == self.game.board {
            if [ROWS, COLUMNS].iter().any(|&side| known.field(side).only().is_none()) {
                self.blame.size.get_or_insert(span);
            }
            if known.field(CONTENTS) == Known::Anything {
                self.blame.contents.get_or_insert(span);
            }
        }
        self.slots[slot].known = known;
    }

    pub fn call(&mut self, function: usize, arguments: &[Argument], span: Span) -> Known {
        let body = &self.program.functions[function].body;
        let passed_matrix = |argument: &Argument| match argument.value.kind {
            ExprKind::Variable(variable) if argument.value.ty.is_matrix() => Some(self.slot(variable)),
            _ => None,
        };
        let references: Vec<_> = arguments.iter().map(passed_matrix).collect();
        let key = (self.frame.site, span.start, references.iter().flatten().copied().collect());
        let number = *self.call_numbers.entry(key).or_insert(self.calls.len());
        if number == self.calls.len() {
            let frame = self.frame_of_call(function, &references, span.start);
            self.calls.push((body, frame));
            self.has_learnt = true;
        }
        let frame = self.calls[number].1.clone();
        for ((argument, reference), &slot) in arguments.iter().zip(references).zip(&*frame.locals) {
            if reference.is_none() {
                let value = self.argument(argument);
                self.learn(slot, &value, span);
            }
        }
        self.read(frame.result)
    }

    fn frame_of_call(&mut self, function: usize, references: &[Option<SlotId>], site: usize) -> Frame {
        let variables = &self.program.functions[function].body.locals;
        self.spend(variables.len());
        let mut locals = Vec::new();
        for (index, variable) in variables.iter().enumerate() {
            let shared = self.local_matrices.get(&(function, index)).copied();
            let slot = references.get(index).copied().flatten().or(shared).unwrap_or_else(|| {
                let slot = self.new_slot(Known::Never);
                self.local_matrices.extend(variable.ty.is_matrix().then_some(((function, index), slot)));
                slot
            });
            locals.push(slot);
        }
        Frame { locals: locals.into(), result: self.new_slot(Known::Never), site: Some(site) }
    }

    fn statements(&mut self, statements: &[Statement]) {
        statements.iter().for_each(|statement| self.statement(statement));
    }

    fn statement(&mut self, statement: &Statement) {
        self.spend(1);
        match &statement.kind {
            StatementKind::Declare { variable, value } => {
                let value = self.evaluate(value);
                self.learn(self.slot(*variable), &value, statement.span);
            }
            StatementKind::Evaluate(value)
            | StatementKind::Reject(value)
            | StatementKind::Print(value)
            | StatementKind::PrintMatrix(value) => drop(self.evaluate(value)),
            StatementKind::Update { place, ty, step } => {
                let operand = self.evaluate(&step.operand);
                self.change(place, |old| operations::arithmetic(*ty, old, step.operator, &operand));
            }
            StatementKind::If { branches, otherwise } => {
                for branch in branches {
                    self.evaluate(&branch.condition);
                    self.statements(&branch.body);
                }
                self.statements(otherwise);
            }
            StatementKind::Loop { condition, body, step } => {
                condition.iter().for_each(|condition| drop(self.evaluate(condition)));
                self.statements(body);
                self.statements(step);
            }
            StatementKind::ForEach { variable, sequence, body } => {
                let item = self.item_of(sequence);
                self.learn(self.slot(*variable), &item, statement.span);
                self.statements(body);
            }
            StatementKind::Return(Some(value)) => {
                let value = self.evaluate(value);
                self.learn(self.frame.result, &value, statement.span);
            }
            StatementKind::Input { place, .. } => drop(self.change(place, |_| Known::Anything)),
            StatementKind::Break | StatementKind::Continue | StatementKind::Return(None) => {}
        }
    }

    fn item_of(&mut self, sequence: &Sequence) -> Known {
        match sequence {
            Sequence::Range { low, high } => Known::between(&self.evaluate(low), &self.evaluate(high)),
            Sequence::Elements(whole) => match (whole.ty, self.evaluate(whole)) {
                (Type::String, text) => operations::characters(&text),
                (Type::Cells, _) => operations::any_cell(),
                (_, list) => list.element(),
            },
            Sequence::Positions { matrix, region, .. } => {
                let matrix = self.evaluate(matrix);
                self.region_size(&matrix, region);
                Known::fields([ROWS, COLUMNS].map(|side| Known::between(&Known::int(1), &matrix.field(side))))
            }
        }
    }
}

/// The variable that a statement gives a whole new value, and that value.
fn replacement(statement: &Statement) -> Option<(VariableId, &Expr)> {
    match &statement.kind {
        StatementKind::Declare { variable, value } => Some((*variable, value)),
        StatementKind::Evaluate(Expr { kind: ExprKind::Assign { place, value }, .. }) if place.steps.is_empty() => {
            Some((place.variable, value))
        }
        _ => None,
    }
}
