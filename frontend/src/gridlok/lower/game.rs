//! The entry function: sets the game up, then takes turns until it is over.

use std::collections::HashMap;

use midend::{Block, Element, Op, Type, Value};

use super::Lowering;
use crate::gridlok::checked::{Image, Outcome};
use crate::lowering::Structured;

impl<'a> Lowering<'a> {
    pub(super) fn play(&mut self) {
        let state = self.state;
        self.at(self.program.game).allocate();
        self.describe_to_runtime();
        let first_player = self.ir.int(1);
        self.store(state.turn, first_player);
        self.call(state.definitions, &[]);
        self.call(state.setup, &[]);
        // A `return` may have left `setup` from inside a player's block.
        self.store(state.turn, first_player);

        let (next_turn, over) = (self.ir.block(), self.ir.block());
        let position = self.position_matrices();
        self.ir.jump(next_turn);
        self.ir.switch_to(next_turn);
        self.find_player_to_move(over);
        self.take_clicks(position);
        self.turn_events();
        self.judge(over);
        let count = self.load(state.turn_count);
        let count = self.ir.op_int(Op::Add, count, 1);
        let count = self.ir.op(Op::Wrap32, &[count]);
        self.store(state.turn_count, count);
        self.pass_turn();
        self.ir.jump(next_turn);

        self.ir.switch_to(over);
        self.ir.call_runtime("mrt_board_close", &position, &[]);
        let success = self.ir.int(0);
        self.ir.ret(&[success]);
    }

    fn allocate(&mut self) {
        let state = self.state;
        let [rows, columns] = [self.program.rows, self.program.columns].map(|size| self.ir.int(i64::from(size) + 2));
        for matrix in state.squares.all() {
            let matrix = self.ir.global_matrix(matrix);
            self.ir.inst(Op::Resize, &[matrix, rows, columns]);
        }
        self.fill_names(&state.kinds);
        self.fill_names(&state.players);
        self.size_table(state.removed_players, &state.players);
    }

    fn describe_to_runtime(&mut self) {
        let program = self.program;
        let mut blobs = HashMap::new();
        for kind in &program.kinds {
            let arguments = [self.ir.str(&kind.name), self.ir.str(&kind.label), self.blob(&kind.image, &mut blobs)];
            self.ir.call_runtime("mrt_board_add_kind", &arguments, &[]);
        }
        for player in &program.players {
            let name = self.ir.str(player);
            self.ir.call_runtime("mrt_board_add_player", &[name], &[]);
        }
        let [rows, columns] = [program.rows, program.columns].map(|size| self.ir.int(size.into()));
        let image = self.blob(&program.board_image, &mut blobs);
        self.ir.call_runtime("mrt_board_open", &[rows, columns, image], &[]);
    }

    /// The number of the blob that holds an image, or -1. Each file is embedded once.
    fn blob(&mut self, image: &'a Option<Image>, by_path: &mut HashMap<&'a str, i64>) -> Value {
        let Some(Image { path, content: Some(content), .. }) = image else { return self.ir.int(-1) };
        let blobs = &mut self.ir.module.blobs;
        let number = *by_path.entry(path).or_insert_with(|| {
            blobs.push(content.to_vec());
            blobs.len() as i64 - 1
        });
        self.ir.int(number)
    }

    /// The kinds, the hidden marks and the owners, as the runtime takes them.
    fn position_matrices(&mut self) -> [Value; 3] {
        let (squares, at) = (&self.state.squares, self.ir.function().at);
        let unused = self.ir.module.declare_global("board.unused", Type::matrix(Element::Int), at);
        [Some(squares.kinds), squares.hidden, squares.owners]
            .map(|matrix| self.ir.global_matrix(matrix.unwrap_or(unused)))
    }

    /// Passes over the players who have left, and ends the game if that leaves nobody to play against.
    fn find_player_to_move(&mut self, over: Block) {
        let (state, players) = (self.state, self.state.players.count());
        let removed_count = self.load(state.removed_count);
        let nobody_is_left = self.ir.op_int(Op::Eq, removed_count, players);
        self.when(nobody_is_left, |this| this.ir.jump(over));
        if players == 1 {
            return;
        }
        let search = self.ir.block();
        self.ir.jump(search);
        self.ir.switch_to(search);
        let turn = self.turn();
        let removed = self.entry(state.removed_players, &state.players, turn);
        let has_left = self.ir.op_int(Op::Ne, removed, 0);
        self.when(has_left, |this| {
            this.pass_turn();
            this.ir.jump(search);
        });
        let one_is_left = self.ir.op_int(Op::Eq, removed_count, players - 1);
        self.when(one_is_left, |this| {
            this.announce_player(" wins");
            this.ir.jump(over);
        });
    }

    fn pass_turn(&mut self) {
        let turn = self.turn();
        let previous = self.ir.op_int(Op::Rem, turn, self.state.players.count());
        let next = self.ir.op_int(Op::Add, previous, 1);
        self.store(self.state.turn, next);
    }

    fn take_clicks(&mut self, position: [Value; 3]) {
        let (wait, done) = (self.ir.block(), self.ir.block());
        self.ir.jump(wait);
        self.ir.switch_to(wait);
        let arguments = [&position[..], &[self.turn()]].concat();
        let click = self.ir.call_runtime("mrt_board_wait", &arguments, &[Type::Bool, Type::Int, Type::Int]);
        self.ir.check(click[0], "the input ended while the game was waiting for a line", &[]);
        // The runtime gives only squares of the board; the check tells the optimiser so.
        self.check_square(super::board::Square { row: click[1], column: click[2] });
        self.store_bool(self.state.turn_has_ended, false);
        self.call(self.state.click, &click[1..]);
        let has_ended = self.load(self.state.turn_has_ended);
        self.ir.branch(has_ended, done, wait);
        self.ir.switch_to(done);
    }

    /// Runs the three conditions and acts on the first that holds.
    fn judge(&mut self, over: Block) {
        let state = self.state;
        let flags = Outcome::ALL.map(|outcome| state.globals[outcome as usize][0]);
        flags.into_iter().for_each(|flag| self.store_bool(flag, false));
        for condition in state.conditions {
            self.call(condition, &[]);
        }
        let [win, lose, draw] = flags.map(|flag| self.load(flag));
        let judged = self.ir.block();
        self.when(win, |this| {
            this.announce_player(" wins");
            this.ir.jump(over);
        });
        self.when(lose, |this| {
            this.announce_player(" loses");
            let turn = this.turn();
            this.remove_player(turn);
            this.ir.jump(judged);
        });
        self.when(draw, |this| {
            let result = this.ir.str("draw");
            this.announce(result);
            this.ir.jump(over);
        });
        self.ir.jump(judged);
        self.ir.switch_to(judged);
    }

    fn announce_player(&mut self, verb: &str) {
        let turn = self.turn();
        let words = [self.name_of(&self.state.players, turn), self.ir.str(verb)];
        let result = self.ir.op(Op::Join, &words);
        self.announce(result);
    }

    fn announce(&mut self, result: Value) {
        self.print_line(result);
        self.ir.call_runtime("mrt_board_announce", &[result], &[]);
    }
}
