//! The processors that `--cpu` names.

use backend_llvm::Target;
use clap::ValueEnum;

use crate::failure::Failure;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub enum Cpu {
    /// Any processor of this machine's kind
    Generic,
    /// This machine's processor; the program may not run on others
    Native,
    /// An x86-64 with SSE4.2 and POPCNT
    #[value(name = Cpu::V2.name())]
    V2,
    /// An x86-64 with AVX2 and BMI2
    #[value(name = Cpu::V3.name())]
    V3,
    /// An x86-64 with AVX-512
    #[value(name = Cpu::V4.name())]
    V4,
}

impl Cpu {
    pub fn name(self) -> &'static str {
        ["generic", "native", "x86-64-v2", "x86-64-v3", "x86-64-v4"][self as usize]
    }

    pub fn target(self) -> Result<Target, Failure> {
        match self {
            Cpu::Generic => Ok(Target::Generic),
            Cpu::Native => Ok(Target::NativeCpu),
            _ if cfg!(target_arch = "x86_64") => Ok(Target::X86Level(self.name())),
            _ => Err(Failure::Usage(format!("--cpu={} needs an x86-64 machine to build on", self.name()))),
        }
    }

    /// Refuses a level whose programs would die here of an illegal instruction.
    pub fn target_to_run_here(self) -> Result<Target, Failure> {
        let target = self.target()?;
        if self <= highest_level() {
            return Ok(target);
        }
        let name = self.name();
        Err(Failure::Environment(format!("this machine's processor cannot run a program for {name}; leave out --cpu")))
    }
}

#[cfg(target_arch = "x86_64")]
fn highest_level() -> Cpu {
    macro_rules! has {
        ($($feature:tt),+) => { $(std::arch::is_x86_feature_detected!($feature))&&+ };
    }
    let levels = [
        (Cpu::V2, has!("cmpxchg16b", "popcnt", "sse3", "ssse3", "sse4.1", "sse4.2")),
        (Cpu::V3, has!("avx", "avx2", "bmi1", "bmi2", "f16c", "fma", "lzcnt", "movbe")),
        (Cpu::V4, has!("avx512f", "avx512bw", "avx512cd", "avx512dq", "avx512vl")),
    ];
    levels.into_iter().take_while(|&(_, is_there)| is_there).last().map_or(Cpu::Native, |(level, _)| level)
}

#[cfg(not(target_arch = "x86_64"))]
fn highest_level() -> Cpu {
    Cpu::Native
}
