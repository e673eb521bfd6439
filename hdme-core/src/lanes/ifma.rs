//! The instructions of AVX-512 IFMA.
//!
//! The only thing that is unsafe here is to run them on a processor without them. An [`Ifma`] is the proof that it has them, and only
//! an [`Ifma`] makes a [`Vector`].

#![allow(unsafe_code)]

use std::arch::x86_64::{
    __m512i, _mm512_add_epi64, _mm512_and_si512, _mm512_madd52hi_epu64, _mm512_madd52lo_epu64, _mm512_min_epu64,
    _mm512_mullo_epi64, _mm512_set1_epi64, _mm512_srai_epi64, _mm512_srli_epi64, _mm512_sub_epi64,
};

use super::limbs::Limb;
use super::words::{Machine, Words};

/// It exists only if the processor has the instructions.
#[derive(Clone, Copy)]
pub(super) struct Ifma(());

/// Eight words in a register.
#[derive(Clone, Copy)]
pub(super) struct Vector(__m512i);

impl Ifma {
    pub(super) fn detect() -> Option<Self> {
        let is_present = is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512dq")
            && is_x86_feature_detected!("avx512ifma");
        is_present.then_some(Self(()))
    }
}

#[target_feature(enable = "avx512f,avx512dq,avx512ifma")]
fn run<T>(work: impl FnOnce() -> T) -> T {
    work()
}

/// The result of an instruction, in a method of either type.
macro_rules! instruction {
    ($call:expr) => {
        // SAFETY: `self` proves that the processor has the instructions.
        Vector(unsafe { $call })
    };
}

impl Machine for Ifma {
    type Words = Vector;

    #[inline(always)]
    fn load(self, limb: &Limb) -> Vector {
        // SAFETY: both types are 64 bytes, and any bytes are valid in both.
        Vector(unsafe { std::mem::transmute::<Limb, __m512i>(*limb) })
    }

    #[inline(always)]
    fn splat(self, word: u64) -> Vector {
        instruction!(_mm512_set1_epi64(word.cast_signed()))
    }

    #[inline(always)]
    fn run<T>(self, work: impl FnOnce() -> T) -> T {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { run(work) }
    }
}

impl Words for Vector {
    #[inline(always)]
    fn limb(self) -> Limb {
        // SAFETY: both types are 64 bytes, and any bytes are valid in both.
        unsafe { std::mem::transmute(self.0) }
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        instruction!(_mm512_add_epi64(self.0, other.0))
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        instruction!(_mm512_sub_epi64(self.0, other.0))
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        instruction!(_mm512_mullo_epi64(self.0, other.0))
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        instruction!(_mm512_and_si512(self.0, other.0))
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        instruction!(_mm512_min_epu64(self.0, other.0))
    }

    #[inline(always)]
    fn shifted<const BITS: u32>(self) -> Self {
        instruction!(_mm512_srli_epi64::<BITS>(self.0))
    }

    #[inline(always)]
    fn shifted_with_sign<const BITS: u32>(self) -> Self {
        instruction!(_mm512_srai_epi64::<BITS>(self.0))
    }

    #[inline(always)]
    fn plus_low(self, x: Self, y: Self) -> Self {
        instruction!(_mm512_madd52lo_epu64(self.0, x.0, y.0))
    }

    #[inline(always)]
    fn plus_high(self, x: Self, y: Self) -> Self {
        instruction!(_mm512_madd52hi_epu64(self.0, x.0, y.0))
    }
}
