//! What a piece of code can do, itself or through the functions that it calls. No condition is looked at.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet, HashSet, VecDeque};

use crate::Span;
use crate::matrel::checked::{
    Argument, BuiltIn, Change, Expr, ExprKind, GameBuiltIn, Program, StatementKind, VariableId,
};
use crate::matrel::walk::{self, Code, Node};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effect {
    ReadsKeyboard,
    ReadsClock,
    Sleeps,
    WritesFile,
    Exits,
    ReadsArguments,
    ReadsFile,
    ChangesGlobal,
    /// The matrix that the caller passed as the parameter with this index.
    ChangesParameter(usize),
    EndsGame,
    ChangesTurn,
    DrawsRandom,
    Prints,
}

/// How some code comes to have an effect.
#[derive(Clone, Copy)]
pub struct Cause {
    pub effect: Effect,
    /// Of the deed, or of the call that leads to it.
    pub span: Span,
    /// The function that is called there, and the effect as that has it.
    pub through: Option<(usize, Effect)>,
    /// For [`Effect::ChangesGlobal`].
    pub global: Option<usize>,
}

#[derive(Clone, Copy)]
struct Call<'a> {
    caller: Code,
    function: usize,
    arguments: &'a [Argument],
    span: Span,
}

#[derive(Clone, Copy)]
enum Site<'a> {
    Deed(Cause),
    Call(Call<'a>),
}

/// The places in some code that matter here, in order.
pub struct Sites<'a>(Vec<Site<'a>>);

pub struct Reach<'a> {
    program: &'a Program,
    /// Of each function.
    sites: Vec<Sites<'a>>,
    /// Of each function, each with the shortest way to it.
    effects: Vec<BTreeMap<Effect, Cause>>,
}

impl<'a> Sites<'a> {
    /// `walk` visits a part of `code`.
    pub fn of(program: &Program, code: Code, walk: impl FnOnce(&mut dyn FnMut(Node<'a>))) -> Sites<'a> {
        let mut sites = Vec::new();
        walk(&mut |node| {
            sites.extend(match node {
                Node::Expr(&Expr { kind: ExprKind::Call { function, ref arguments }, span, .. }) => {
                    Some(Site::Call(Call { caller: code, function, arguments, span }))
                }
                Node::Store { variable, span, .. } => change_of(program, code, variable, span).map(Site::Deed),
                _ => deed(node).map(|(effect, span)| Site::Deed(Cause { effect, span, through: None, global: None })),
            });
        });
        Sites(sites)
    }
}

impl<'a> Reach<'a> {
    pub fn new(program: &'a Program) -> Reach<'a> {
        let sites = program.functions.iter().enumerate().map(|(index, function)| {
            Sites::of(program, Code::Function(index), |visit| walk::block(&function.body.statements, visit))
        });
        let mut reach =
            Reach { program, sites: sites.collect(), effects: vec![BTreeMap::new(); program.functions.len()] };
        let (mut calls_of, mut pending) = (vec![Vec::new(); program.functions.len()], VecDeque::new());
        for (function, sites) in reach.sites.iter().enumerate() {
            for site in &sites.0 {
                match *site {
                    Site::Deed(cause) => pending.push_back((function, cause)),
                    Site::Call(call) => calls_of[call.function].push((function, call)),
                }
            }
        }
        while let Some((function, cause)) = pending.pop_front() {
            if let Entry::Vacant(entry) = reach.effects[function].entry(cause.effect) {
                entry.insert(cause);
                let callers = calls_of[function].iter();
                pending.extend(callers.filter_map(|&(caller, call)| Some((caller, reach.seen_from(call, cause)?))));
            }
        }
        reach
    }

    pub fn sites_of(&self, function: usize) -> &Sites<'a> {
        &self.sites[function]
    }

    /// What an effect of the called function is to the caller.
    fn seen_from(&self, call: Call, cause: Cause) -> Option<Cause> {
        let own = match cause.effect {
            Effect::ChangesParameter(index) => {
                let ExprKind::Variable(matrix) = call.arguments[index].value.kind else { return None };
                change_of(self.program, call.caller, matrix, call.span)?
            }
            _ => cause,
        };
        Some(Cause { span: call.span, through: Some((call.function, cause.effect)), ..own })
    }

    /// Each effect of each of the sites, in their order.
    pub fn causes(&self, sites: &Sites<'a>) -> impl Iterator<Item = Cause> {
        sites.0.iter().flat_map(|site| match *site {
            Site::Deed(cause) => vec![cause],
            Site::Call(call) => {
                self.effects[call.function].values().filter_map(|&cause| self.seen_from(call, cause)).collect()
            }
        })
    }

    /// From a cause, through its calls, to the deed.
    pub fn chain(&self, first: Cause) -> Vec<Cause> {
        let next = |cause: &Cause| cause.through.map(|(function, effect)| self.effects[function][&effect]);
        std::iter::successors(Some(first), next).collect()
    }

    /// A function's effects name only one global, so this looks at every site that can be reached.
    pub fn changed_globals(&self, roots: &[&Sites<'a>]) -> BTreeSet<usize> {
        let (mut changed, mut seen, mut pending) = (BTreeSet::new(), HashSet::new(), roots.to_vec());
        while let Some(sites) = pending.pop() {
            changed.extend(self.causes(sites).filter_map(|cause| cause.global));
            pending.extend(sites.0.iter().filter_map(|site| match site {
                Site::Call(call) if seen.insert(call.function) => Some(&self.sites[call.function]),
                _ => None,
            }));
        }
        changed
    }
}

/// A change of a variable, if that outlives `code`.
fn change_of(program: &Program, code: Code, variable: VariableId, span: Span) -> Option<Cause> {
    let (effect, global) = match (variable, code) {
        (VariableId::Global(global), _) => (Effect::ChangesGlobal, Some(global)),
        (VariableId::Local(index), Code::Function(function))
            if code.is_parameter(program, variable)
                && program.functions[function].body.locals[index].ty.is_matrix() =>
        {
            (Effect::ChangesParameter(index), None)
        }
        _ => return None,
    };
    Some(Cause { effect, span, through: None, global })
}

fn deed(node: Node) -> Option<(Effect, Span)> {
    match node {
        Node::Statement(statement) => match statement.kind {
            StatementKind::Print(_) | StatementKind::PrintMatrix(_) => Some((Effect::Prints, statement.span)),
            StatementKind::Input { .. } => Some((Effect::ReadsKeyboard, statement.span)),
            _ => None,
        },
        Node::Expr(expr) => match expr.kind {
            ExprKind::BuiltIn { built_in, .. } => Some((effect_of(built_in)?, expr.span)),
            ExprKind::Change { change: Change::Shuffle, .. } => Some((Effect::DrawsRandom, expr.span)),
            _ => None,
        },
        _ => None,
    }
}

fn effect_of(built_in: BuiltIn) -> Option<Effect> {
    Some(match built_in {
        BuiltIn::Random | BuiltIn::Pick => Effect::DrawsRandom,
        BuiltIn::PrintInline | BuiltIn::ClearScreen => Effect::Prints,
        BuiltIn::GetLine | BuiltIn::MoreInput | BuiltIn::GetKey | BuiltIn::PressedKey => Effect::ReadsKeyboard,
        BuiltIn::Clock => Effect::ReadsClock,
        BuiltIn::Sleep => Effect::Sleeps,
        BuiltIn::WriteLines => Effect::WritesFile,
        BuiltIn::Exit => Effect::Exits,
        BuiltIn::Arguments => Effect::ReadsArguments,
        BuiltIn::ReadLines | BuiltIn::FileExists => Effect::ReadsFile,
        BuiltIn::Game(GameBuiltIn::Win | GameBuiltIn::Lose | GameBuiltIn::Draw) => Effect::EndsGame,
        BuiltIn::Game(GameBuiltIn::NextTurn) => Effect::ChangesTurn,
        _ => return None,
    })
}
