//! Variables that nothing reads, and functions that were meant to run and never do.

use std::collections::HashSet;

use crate::matrel::checked::{ExprKind, Function, Program, VariableId};
use crate::matrel::walk::{self, Code, Node};
use crate::syntax_error::quote;
use crate::{Diagnostic, Source, Span, suggest};

/// Another program may use what an imported file declares at top level.
pub fn warnings(program: &Program, source: &Source) -> Vec<Diagnostic> {
    let mut called: HashSet<usize> = program.game.iter().filter_map(|game| game.score).collect();
    let mut used = HashSet::new();
    // The board is shown even if nothing reads it.
    let shown = program.game.iter().filter(|game| game.show.is_none()).filter_map(|game| game.board);
    used.extend(shown.map(|board| (Code::TopLevel, VariableId::Global(board))));
    walk::program(program, |code, node| match node {
        Node::Expr(expr) => match expr.kind {
            ExprKind::Variable(variable) => _ = used.insert(code.key(variable)),
            ExprKind::Call { function, .. } => _ = called.insert(function),
            _ => {}
        },
        // Reading a line only to wait for it, and a loop that only counts its trips, need a variable too.
        Node::Store { variable, value: None, .. } => _ = used.insert(code.key(variable)),
        _ => {}
    });

    let is_in_first_file = |span: Span| source.span().touches(span.start);
    let globals = program.globals.iter().enumerate().filter(|(_, global)| is_in_first_file(global.name_span));
    let globals = globals.map(|(index, global)| (Code::TopLevel, VariableId::Global(index), global));
    let locals = walk::bodies(program).flat_map(|(code, body)| {
        // A loop's variable that converts, and a move's parameter that changes, have an earlier twin.
        let mut declarations = HashSet::new();
        let locals = body.locals.iter().enumerate().filter(move |(_, local)| declarations.insert(local.name_span));
        locals.map(move |(index, local)| (code, VariableId::Local(index), local))
    });
    let unused =
        globals.chain(locals).filter(|&(code, id, _)| !used.contains(&code.key(id)) && !code.is_parameter(program, id));
    let variables = unused.map(|(_, _, variable)| {
        Diagnostic::warning(
            format!("the variable {} is never used", quote(&variable.name)),
            variable.name_span,
            "nothing reads it",
        )
        .hint("Remove it, or check for another name where this one was meant.")
    });
    let uncalled = program
        .functions
        .iter()
        .enumerate()
        .filter(|(index, function)| !called.contains(index) && is_in_first_file(function.name_span));
    variables.chain(uncalled.filter_map(|(_, function)| meant_to_run(function, program.game.is_some()))).collect()
}

/// A spare function is no mistake, but these are.
fn meant_to_run(function: &Function, is_in_game: bool) -> Option<Diagnostic> {
    let title = format!("the function {} is never called", quote(&function.name));
    let warning = Diagnostic::warning(title, function.name_span, "this defines a function");
    match &*function.name {
        "main" if is_in_game => {
            let rule = "A game does not call `main`: its top-level statements are its set-up.";
            return Some(warning.note(rule).hint("Call it there, or move its statements out of it."));
        }
        "score" if is_in_game => {
            return Some(warning.hint("For the computer to search with it, write `int score {string player} { … }`."));
        }
        "show" | "otherwise" if is_in_game => {
            return Some(
                warning.hint(format!("The game's own block has one pair of braces: `{} {{ … }}`.", function.name)),
            );
        }
        _ => {}
    }
    if function.name == "main" {
        let rule = "`main` runs by itself only if it has no parameters, and the top level has only declarations.";
        return Some(warning.note(rule).hint("Call it, or move the other statements into it."));
    }
    let keyword =
        suggest::nearest(&function.name, ["if", "elseif", "while"]).or((function.name == "elif").then_some("elseif"));
    keyword.is_some().then(|| warning.suggest(keyword))
}
