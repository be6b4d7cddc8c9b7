//! Rules that cannot be what their author meant.

use crate::Diagnostic;
use crate::matrel::checked::{BuiltIn, Comparison, Expr, ExprKind, GameBuiltIn, Program};
use crate::matrel::vocabulary::explain_players;
use crate::matrel::walk::{self, Node};

pub fn warnings(program: &Program) -> Vec<Diagnostic> {
    let Some(game) = &program.game else { return Vec::new() };
    let mut warnings = Vec::new();
    if game.moves.is_empty() {
        let warning = Diagnostic::warning("this game has no moves", game.span, "it ends as soon as it is set up");
        warnings.push(warning.hint("Give it one: `move place {cell at in where board blank} { board[at] = turn }`."));
    }
    walk::block(&program.top_level.statements, &mut |node| {
        if let Node::Expr(Expr { kind: ExprKind::BuiltIn { built_in: BuiltIn::Game(built_in), .. }, span, .. }) = node
            && matches!(built_in, GameBuiltIn::Win | GameBuiltIn::Lose | GameBuiltIn::Draw)
            && game.moves.last().is_some_and(|last| last.name_span < *span)
        {
            let warning =
                Diagnostic::warning("this runs only once, before the first move", *span, "part of the set-up");
            warnings.push(warning.hint("To test for the end after each move, put it in the move's body."));
        }
    });
    walk::program(program, |_, node| {
        if let Node::Expr(Expr { kind: ExprKind::Compare { operator, left, right }, .. }) = node
            && matches!(operator, Comparison::Equal | Comparison::NotEqual)
            && let Some(other) =
                [(left, right), (right, left)].iter().find_map(|(one, other)| one.is_player().then_some(other))
            && let ExprKind::String(name) = &other.kind
            && !game.players.contains(name)
        {
            let warning = Diagnostic::warning("no player has this name", other.span, "so the two are never equal");
            warnings.push(explain_players(warning, name, &game.players));
        }
    });
    warnings
}
