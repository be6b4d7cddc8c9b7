//! The C that defines `mrt_the_tables`, which `runtime-c/c/library/tables.h` describes.

use std::sync::Arc;

use frontend::matrel::library::{Domain, Kind, Planes};

use super::{Library, c_string};

impl Library<'_> {
    pub fn tables(&self) -> String {
        let interface = &self.interface;
        let facts = [
            counted_texts(interface.players.iter()),
            counted_texts(interface.globals.iter().map(|global| &global.name)),
            counted_texts(self.source.files().map(|file| file.name())),
            interface.set_up_has_chance.to_string(),
            interface.moves_have_chance.to_string(),
        ];
        let (board, contents): (_, &[Arc<str>]) = match &interface.planes {
            Err(_) | Ok(Planes::NoBoard) => ("MRT_NO_BOARD", &[]),
            Ok(Planes::Ints) => ("MRT_BOARD_OF_INTS", &[]),
            Ok(Planes::Few(contents)) => ("MRT_FEW_CONTENTS", contents),
            Ok(Planes::Many(contents)) => ("MRT_MANY_CONTENTS", contents),
            Ok(Planes::FromSetUp(contents)) => ("MRT_CONTENTS_FROM_SET_UP", contents),
        };
        let cause = |cause: Option<&String>| cause.map_or("NULL".into(), |cause| c_string(cause));
        let [rows, columns] = interface.board.unwrap_or_default();
        let fields = [
            braced(facts),
            cause(interface.actions.as_ref().err()),
            cause(interface.planes.as_ref().err()),
            interface.action_count().unwrap_or(0).to_string(),
            self.kinds(interface.actions.as_deref().unwrap_or_default()),
            board.into(),
            c_string(&interface.board_position),
            format!("{rows}, {columns}"),
            counted_texts(contents.iter()),
        ];
        format!("#include \"tables.h\"\nconst mrt_tables mrt_the_tables = {};\n", braced(fields))
    }

    fn kinds(&self, kinds: &[Kind]) -> String {
        let row = |Kind { position, first_action, action_count, domains, .. }: &Kind| {
            let mut stride = *action_count;
            let domains = domains.iter().map(|domain| {
                stride /= domain.count(self.interface.board).max(1);
                domain_row(domain, stride)
            });
            braced([c_int(*first_action), c_int(*action_count), array("mrt_domain", domains), c_string(position)])
        };
        array("mrt_numbered_kind", kinds.iter().map(row))
    }
}

fn domain_row(domain: &Domain, stride: i64) -> String {
    let (low, ints, strings): (_, &[i64], &[Arc<str>]) = match domain {
        Domain::Squares => (0, &[], &[]),
        Domain::Range { low, .. } => (*low, &[], &[]),
        Domain::Ints(ints) => (0, ints, &[]),
        Domain::Strings(strings) => (0, &[], strings),
    };
    braced([c_int(stride), c_int(low), array("int64_t", ints.iter().copied().map(c_int)), texts(strings.iter())])
}

fn c_int(int: i64) -> String {
    if int == i64::MIN { "INT64_MIN".into() } else { int.to_string() }
}

fn braced(items: impl IntoIterator<Item = String>) -> String {
    format!("{{{}}}", Vec::from_iter(items).join(",\n"))
}

fn array(item_type: &str, items: impl Iterator<Item = String>) -> String {
    let mut items = items.peekable();
    if items.peek().is_none() { "NULL".into() } else { format!("(const {item_type}[]){}", braced(items)) }
}

fn texts(texts: impl Iterator<Item: AsRef<str>>) -> String {
    array("matrel_text", texts.map(|text| format!("{{{}, {}}}", c_string(text.as_ref()), text.as_ref().len())))
}

fn counted_texts(all: impl Iterator<Item: AsRef<str>>) -> String {
    let all = Vec::from_iter(all);
    format!("{}, {}", all.len(), texts(all.iter()))
}
