//! Searching and counting cells that lie side by side, a vector at a time. The last vector reads into the padding.

use inkwell::IntPredicate;
use inkwell::intrinsics::Intrinsic;
use inkwell::values::{BasicValue, VectorValue};

use super::place::{Place, Strip};
use crate::emitter::{Built, Emitter, Expect, Int};
use crate::memory::Memory;
use crate::optimisations::Optimisation;
use crate::options::Target;
use crate::runtime::Touches;

/// Bytes in a vector. LLVM splits one that is wider than the processor's.
const NARROW: u64 = 16;
const WIDE: u64 = 32;
/// From this many bytes on, the C library's search wins: it picks the widest instructions at run time.
const LIBRARY_SEARCH_BYTES: i64 = 256;

impl<'c> Place<'_, '_, 'c> {
    pub fn uses_vectors(self) -> bool {
        let program = self.emit.program;
        program.options.target != Target::WebAssembly
            && self.layout.cell.bytes() <= 4
            && program.optimisations.try_use(Optimisation::VectorSearches)
    }

    fn lanes(self, bytes: u64) -> u64 {
        bytes / self.layout.cell.bytes()
    }

    pub(super) fn load_vector(self, strip: Strip<'c>, index: Int<'c>, lanes: u64) -> VectorValue<'c> {
        let vector = self.cell_type().vec_type(lanes as u32);
        let cells = self.emit.load(vector, self.along(strip, index), Memory::Cells(self.set)).into_vector_value();
        let load = cells.as_instruction_value().expect("a load");
        load.set_alignment(self.layout.cell.bytes() as u32).expect("a power of two");
        cells
    }

    /// Which of the cells from `index` on hold the content.
    fn compare(self, strip: Strip<'c>, index: Int<'c>, lanes: u64, content: Int<'c>) -> VectorValue<'c> {
        let (emit, cells) = (self.emit, self.load_vector(strip, index, lanes));
        emit.builder.build_int_compare(IntPredicate::EQ, cells, emit.splat(content, cells), "").built()
    }

    /// The same as a bit for each cell, or for each that does not hold it when `inverted`.
    fn compare_bits(self, strip: Strip<'c>, index: Int<'c>, lanes: u64, content: Int<'c>, inverted: bool) -> Int<'c> {
        self.emit.lane_bits(self.compare(strip, index, lanes, content), inverted)
    }

    /// Calls a function that is written once for all the strips of this matrix.
    fn shared(
        self,
        name: &str,
        strip: Strip<'c>,
        content: Int<'c>,
        body: impl FnOnce(Place<'_, '_, 'c>, Strip<'c>, Int<'c>) -> Int<'c>,
    ) -> Int<'c> {
        let args = [strip.start.into(), strip.length.into(), content.into()];
        let name = format!("{name}.{}", self.set);
        let result = self.emit.helper(&name, &[], &args, Some(self.emit.word()), |emit, args| {
            let strip = Strip { start: args[0].into_pointer_value(), length: args[1].into_int_value(), step: None };
            Some(body(Place { emit, ..self }, strip, args[2].into_int_value()))
        });
        result.expect("a result")
    }

    /// The lanes of the one vector that covers a short strip of known length.
    fn covering_lanes(self, strip: Strip<'c>) -> Option<u64> {
        let length = strip.length.get_zero_extended_constant().filter(|&length| length > 0)?;
        [NARROW, WIDE].map(|bytes| self.lanes(bytes)).into_iter().find(|&lanes| length <= lanes)
    }

    pub(super) fn vector_run_length(self, strip: Strip<'c>, content: Int<'c>, equal: bool) -> Int<'c> {
        let emit = self.emit;
        if let Some(lanes) = self.covering_lanes(strip) {
            let stops = self.compare_bits(strip, emit.int(0), lanes, content, equal);
            return emit.trailing_zeros(emit.or(stops, emit.shl(emit.int(1), strip.length)));
        }
        self.shared(if equal { "scan_while" } else { "scan_until" }, strip, content, |place, strip, content| {
            let emit = place.emit;
            let may_use_library = emit.truth(!equal && place.layout.cell.bytes() == 1);
            let is_long = || emit.le(emit.int(LIBRARY_SEARCH_BYTES), strip.length);
            let by_library = emit.choose(may_use_library, Expect::Either, is_long, || emit.truth(false));
            emit.choose(
                by_library,
                Expect::Either,
                || place.search_bytes(strip, content),
                || place.search(strip, content, equal),
            )
        })
    }

    fn search(self, strip: Strip<'c>, content: Int<'c>, equal: bool) -> Int<'c> {
        let (emit, lanes) = (self.emit, self.lanes(WIDE));
        let goes_on =
            |[index, stops]: [Int<'c>; 2]| emit.and(emit.not(emit.nonzero(stops)), emit.lt(index, strip.length));
        let next = |[index, _]: [Int<'c>; 2]| {
            [emit.add(index, emit.int(lanes as i64)), self.compare_bits(strip, index, lanes, content, equal)]
        };
        let [end, stops] = emit.repeat([emit.int(0); 2], goes_on, next);
        let within_last = emit.trailing_zeros(emit.or(stops, emit.int(1 << lanes)));
        emit.unsigned_min(emit.add(emit.sub(end, emit.int(lanes as i64)), within_last), strip.length)
    }

    fn search_bytes(self, strip: Strip<'c>, content: Int<'c>) -> Int<'c> {
        let (emit, program) = (self.emit, self.emit.program);
        let size = program.context.ptr_sized_int_type(&program.machine.get_target_data(), None);
        let (byte, length) = (emit.resize(content, emit.bits(32), false), emit.resize(strip.length, size, false));
        let args = [strip.start.into(), byte.into(), length.into()];
        let memchr = emit.declare_runtime("memchr", Touches::Anything, &args, Some(emit.pointer_type().into()));
        let found = emit.call(memchr, &args).expect("an address").into_pointer_value();
        let [found, start] = [found, strip.start].map(|at| emit.builder.build_ptr_to_int(at, emit.word(), "").built());
        emit.select(emit.nonzero(found), emit.sub(found, start), strip.length)
    }

    pub(super) fn vector_count(self, strip: Strip<'c>, content: Int<'c>) -> Int<'c> {
        if let Some(lanes) = self.covering_lanes(strip) {
            return self.count_rest(strip, self.emit.int(0), lanes, content);
        }
        self.shared("count", strip, content, |place, strip, content| {
            let (emit, lanes) = (place.emit, place.lanes(WIDE));
            let whole = emit.and(strip.length, emit.int(-(lanes as i64)));
            let next = |[index, total]: [Int<'c>; 2]| {
                // A lane counts to 255 at most.
                let end = emit.unsigned_min(emit.add(index, emit.int(255 * lanes as i64)), whole);
                [end, emit.add(total, place.count_vectors(strip, [index, end], lanes, content))]
            };
            let [_, total] = emit.repeat([emit.int(0); 2], |[index, _]| emit.lt(index, whole), next);
            // An empty strip may have no memory at all.
            let rest = || place.count_rest(strip, whole, lanes, content);
            emit.add(total, emit.choose(emit.lt(whole, strip.length), Expect::Either, rest, || emit.int(0)))
        })
    }

    /// Counts from `index` to the end of the strip, which is at most one vector away.
    fn count_rest(self, strip: Strip<'c>, index: Int<'c>, lanes: u64, content: Int<'c>) -> Int<'c> {
        let emit = self.emit;
        let inside = emit.sub(emit.shl(emit.int(1), emit.sub(strip.length, index)), emit.int(1));
        emit.count_ones(emit.and(self.compare_bits(strip, index, lanes, content, false), inside))
    }

    fn count_vectors(self, strip: Strip<'c>, [from, to]: [Int<'c>; 2], lanes: u64, content: Int<'c>) -> Int<'c> {
        let (emit, builder) = (self.emit, &self.emit.builder);
        let counters = self.cell_type().vec_type(lanes as u32);
        let slot = emit.stack_words(WIDE / 8, "counters");
        slot.as_instruction_value().expect("an allocation").set_alignment(WIDE as u32).expect("a power of two");
        let read = || emit.load(counters, slot, Memory::Scratch).into_vector_value();
        emit.store(counters.const_zero(), slot, Memory::Scratch);
        let next = |[index]: [Int<'c>; 1]| {
            let ones = builder.build_int_z_extend(self.compare(strip, index, lanes, content), counters, "").built();
            emit.store(builder.build_int_add(read(), ones, "").built(), slot, Memory::Scratch);
            [emit.add(index, emit.int(lanes as i64))]
        };
        emit.repeat([from], |[index]| emit.lt(index, to), next);
        let wide = builder.build_int_cast_sign_flag(read(), emit.bits(32).vec_type(lanes as u32), false, "").built();
        let sum = Intrinsic::find("llvm.vector.reduce.add")
            .and_then(|sum| sum.get_declaration(&emit.program.module, &[wide.get_type().into()]));
        emit.widen(emit.call(sum.expect("an intrinsic that LLVM has"), &[wide.into()]).expect("a sum").into_int_value())
    }
}

impl<'c> Emitter<'_, 'c> {
    /// A vector of the type of `like`, with the low bits of the word in every lane.
    pub(super) fn splat(&self, word: Int<'c>, like: VectorValue<'c>) -> VectorValue<'c> {
        let vector = like.get_type();
        let lane = self.resize(word, vector.get_element_type().into_int_type(), false);
        let first = self.builder.build_insert_element(vector.get_poison(), lane, self.int(0), "").built();
        self.builder
            .build_shuffle_vector(first, first, self.bits(32).vec_type(vector.get_size()).const_zero(), "")
            .built()
    }

    /// A vector of booleans as the low bits of a word.
    pub fn lane_bits(&self, holds: VectorValue<'c>, inverted: bool) -> Int<'c> {
        let width = std::num::NonZero::new(holds.get_type().get_size()).expect("some lanes");
        let bits = self.program.context.custom_width_int_type(width).expect("a small width");
        let holds = self.builder.build_bit_cast(holds, bits, "").built().into_int_value();
        self.widen(if inverted { self.not(holds) } else { holds })
    }
}
