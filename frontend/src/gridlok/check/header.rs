//! The fixed facts of a game: which parts it has, its board, its players and the names of its pieces.

use std::collections::{HashMap, HashSet};

use super::Roster;
use crate::gridlok::ast::{BoardPart, Expr, ExprKind, File, Item, Keyed, Member, MemberKind, Outcome, PiecePart, Word};
use crate::gridlok::checked::Image;
use crate::{Diagnostic, Severity, Span};

const MAX_DIMENSION: i32 = 4096;

pub struct Header<'a> {
    pub game: Span,
    /// Inside and outside the game, in source order.
    pub members: Vec<&'a Member>,
    pub rows: i32,
    pub columns: i32,
    pub board_image: Option<Image>,
    /// In turn order.
    pub players: Roster,
    pub kinds: Roster,
    pub event_order: Vec<usize>,
}

impl<'a> Header<'a> {
    pub fn read(file: &'a File, errors: &mut Vec<Diagnostic>) -> Header<'a> {
        let (game, members) = gather(file, errors);
        let mut header = Header {
            game: game.unwrap_or_default(),
            members: members.clone(),
            rows: MAX_DIMENSION,
            columns: MAX_DIMENSION,
            board_image: None,
            players: Roster::new("player"),
            kinds: Roster::new("piece"),
            event_order: Vec::new(),
        };
        let present = refuse_repeats(members.iter().copied(), member_name, "game", errors);
        for (part, example) in [("board", "board { dimensions {3, 3} }"), ("players", "players {\"ann\", \"bob\"}")] {
            if let Some(game) = game.filter(|_| !present.contains_key(part)) {
                errors.push(lacks("game", game, part, example));
            }
        }

        let (mut turn_order, mut priority) = (None, &[][..]);
        for member in members {
            match &member.content {
                MemberKind::Board(parts) => header.read_board(member.keyword, parts, errors),
                MemberKind::Players(names) if names.is_empty() => {
                    let error = Diagnostic::error("a game needs a player", member.keyword, "this names nobody");
                    errors.push(error.hint("Name at least one: `players {\"you\"}`."));
                }
                MemberKind::Players(names) if header.players.entries.is_empty() => {
                    names.iter().for_each(|name| header.players.add(name, errors));
                }
                MemberKind::TurnOrder(names) => turn_order = Some((member.keyword, names)),
                MemberKind::EventPriority(names) => priority = names,
                MemberKind::Piece(parts) => header.read_piece(member.keyword, parts, errors),
                _ => {}
            }
        }
        header.players.is_faulty |= header.players.entries.is_empty();
        if let Some((keyword, names)) = turn_order {
            header.order_players(keyword, names, errors);
        }
        header.event_order = pick(&mut header.kinds, priority, errors);
        let picked: HashSet<usize> = header.event_order.iter().copied().collect();
        header.event_order.extend((0..header.kinds.entries.len()).filter(|kind| !picked.contains(kind)));
        header
    }

    fn read_board(&mut self, keyword: Span, parts: &[Keyed<BoardPart>], errors: &mut Vec<Diagnostic>) {
        let name = |part: &BoardPart| Some(if matches!(part, BoardPart::Image(_)) { "image" } else { "dimensions" });
        if !refuse_repeats(parts.iter(), name, "board", errors).contains_key("dimensions") {
            errors.push(lacks("board", keyword, "dimensions", "dimensions {3, 3}"));
        }
        for part in parts {
            match &part.content {
                BoardPart::Dimensions(rows, columns) => {
                    (self.rows, self.columns) = (dimension(rows, errors), dimension(columns, errors));
                }
                BoardPart::Image(path) => self.board_image = Some(image(path)),
            }
        }
    }

    fn read_piece(&mut self, keyword: Span, parts: &[Keyed<PiecePart>], errors: &mut Vec<Diagnostic>) {
        let part_name = |part: &PiecePart| match part {
            PiecePart::Name(_) => Some("name"),
            PiecePart::Image(_) => Some("image"),
            PiecePart::OnClick(_) => Some("onClick"),
            PiecePart::OnTurn(_) => Some("onTurn"),
        };
        refuse_repeats(parts.iter(), part_name, "piece", errors);
        let name =
            parts.iter().find_map(|part| if let PiecePart::Name(name) = &part.content { Some(name) } else { None });
        match name {
            Some(name) => self.kinds.add(name, errors),
            None => {
                errors.push(lacks("piece", keyword, "name", "name {\"stone\"}"));
                self.kinds.is_faulty = true;
            }
        }
    }

    fn order_players(&mut self, keyword: Span, names: &[Word], errors: &mut Vec<Diagnostic>) {
        let error_count = errors.len();
        let order = pick(&mut self.players, names, errors);
        if errors.len() > error_count || self.players.is_faulty {
            return;
        }
        let picked: HashSet<usize> = order.iter().copied().collect();
        if let Some(left_out) = (0..self.players.entries.len()).find(|player| !picked.contains(player)) {
            let error = Diagnostic::error("`turnOrder` leaves out a player", keyword, "it must name each player once");
            errors.push(error.also(self.players.entries[left_out].span, "this one is missing"));
            return;
        }
        let mut ordered = Roster::new(self.players.noun);
        for (&player, name) in order.iter().zip(names) {
            ordered.add(&self.players.entries[player], &mut Vec::new());
            ordered.mention(&name.text, name.span);
        }
        self.players = ordered;
    }
}

pub fn image(path: &Word) -> Image {
    Image { path: path.text.clone(), span: path.span, content: None }
}

/// The word `game`, and every member that has a place in the program.
fn gather<'a>(file: &'a File, errors: &mut Vec<Diagnostic>) -> (Option<Span>, Vec<&'a Member>) {
    let (mut game, mut all) = (None, Vec::new());
    let mut misplaced = None;
    for item in &file.items {
        match item {
            Item::Game { keyword, members } => {
                if let Some(first) = game {
                    let error = Diagnostic::error("a program holds one game", *keyword, "this is a second");
                    errors.push(error.also(first, "the first"));
                    continue;
                }
                game = Some(*keyword);
                let board = members.iter().position(|member| matches!(member.content, MemberKind::Board(_)));
                if let Some(board) = board.filter(|&position| position > 0) {
                    let error = Diagnostic::error(
                        "`board` must come first in the game",
                        members[board].keyword,
                        "move this up",
                    );
                    errors.push(error.also(members[0].keyword, "to before this"));
                }
                all.extend(members);
            }
            Item::Outside(member) => {
                if !matches!(member.content, MemberKind::Def(_) | MemberKind::Fun(_)) {
                    misplaced = misplaced.or(Some(member.keyword));
                }
                all.push(member);
            }
        }
    }
    if let Some(keyword) = misplaced {
        let error = Diagnostic::error("this belongs inside `game { … }`", keyword, "it is outside");
        errors.push(error.note("Only `def` and `fun` may stand outside the game."));
    } else if game.is_none() {
        let error = Diagnostic::error("this program has no game", Span::default(), "");
        errors.push(error.hint("Start with `game { board { dimensions {3, 3} } players {\"you\"} }`."));
    }
    (game, all)
}

/// Of the members that a game may have only once.
fn member_name(member: &MemberKind) -> Option<&'static str> {
    Some(match member {
        MemberKind::Board(_) => "board",
        MemberKind::Players(_) => "players",
        MemberKind::TurnOrder(_) => "turnOrder",
        MemberKind::EventPriority(_) => "eventPriority",
        MemberKind::Setup(_) => "setup",
        MemberKind::Condition(Outcome::Win, _) => "winCondition",
        MemberKind::Condition(Outcome::Lose, _) => "loseCondition",
        MemberKind::Condition(Outcome::Draw, _) => "drawCondition",
        MemberKind::Piece(_) | MemberKind::Def(_) | MemberKind::Fun(_) => return None,
    })
}

/// Reports each named part that comes twice, and returns where the first of each is.
fn refuse_repeats<'a, T: 'a>(
    parts: impl Iterator<Item = &'a Keyed<T>>,
    name_of: impl Fn(&T) -> Option<&'static str>,
    whole: &str,
    errors: &mut Vec<Diagnostic>,
) -> HashMap<&'static str, Span> {
    let mut firsts = HashMap::new();
    for part in parts {
        let Some(name) = name_of(&part.content) else { continue };
        let first = *firsts.entry(name).or_insert(part.keyword);
        if first != part.keyword {
            let error = Diagnostic::error(format!("this {whole} has `{name}` twice"), part.keyword, "the second");
            errors.push(error.also(first, "the first").hint("Keep one of them."));
        }
    }
    firsts
}

fn lacks(whole: &str, keyword: Span, part: &str, example: &str) -> Diagnostic {
    Diagnostic::error(format!("this {whole} has no `{part}`"), keyword, format!("every {whole} needs that"))
        .hint(format!("Add, for example, `{example}`."))
}

fn dimension(size: &Expr, errors: &mut Vec<Diagnostic>) -> i32 {
    match size.kind {
        ExprKind::Int(size) if (1..=MAX_DIMENSION as u64).contains(&size) => size as i32,
        _ => {
            let error = Diagnostic::error("a dimension is a number from 1 to 4096", size.span, "not such a number");
            errors.push(error.note("It is written as digits, not computed."));
            MAX_DIMENSION
        }
    }
}

/// The roster's index for each name. An unknown or repeated name is an error.
fn pick(roster: &mut Roster, names: &[Word], errors: &mut Vec<Diagnostic>) -> Vec<usize> {
    let mut firsts = HashMap::new();
    let mut picked = Vec::new();
    for name in names {
        let Some(index) = roster.require(&name.text, name.span, Severity::Error, errors) else { continue };
        match firsts.insert(index, name.span) {
            None => picked.push(index),
            Some(first) => {
                let error = Diagnostic::error(format!("this {} is listed twice", roster.noun), name.span, "again here");
                errors.push(error.also(first, "first here"));
            }
        }
    }
    picked
}
