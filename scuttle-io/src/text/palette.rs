//! The colours that pictures and screens share.

use std::fmt;

/// A colour, by its red, green and blue. It prints as `#rrggbb`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rgb(pub u8, pub u8, pub u8);

impl Rgb {
    const fn hex(value: u32) -> Self {
        let [_, red, green, blue] = value.to_be_bytes();
        Self(red, green, blue)
    }

    /// This colour laid over `ground`, at an opacity of so many `percent`.
    pub fn over(self, ground: Self, percent: u8) -> Self {
        let (own, other) = (u16::from(percent), 100 - u16::from(percent));
        let mix = |a: u8, b: u8| ((u16::from(a) * own + u16::from(b) * other) / 100) as u8;
        Self(mix(self.0, ground.0), mix(self.1, ground.1), mix(self.2, ground.2))
    }

    /// Whether dark text reads better on it than light text does.
    pub fn is_light(self) -> bool {
        let Self(red, green, blue) = self;
        299 * u32::from(red) + 587 * u32::from(green) + 114 * u32::from(blue) > 128_000
    }
}

impl fmt::Display for Rgb {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{:02x}{:02x}{:02x}", self.0, self.1, self.2)
    }
}

/// A set of colours. Rafts and heat have the same [`Colour`](super::markup::Colour)s in every set.
#[derive(Debug, PartialEq, Eq)]
pub struct Palette {
    /// The field.
    pub water: Rgb,
    /// What lies beyond the field's edge.
    pub beyond: Rgb,
    /// What lies behind text.
    pub panel: Rgb,
    /// What lies behind a line that stands out, such as a caption.
    pub bar: Rgb,
    /// Ordinary text.
    pub text: Rgb,
    /// Rulers, asides, and cells that do nothing.
    pub faint: Rgb,
    /// Rules between parts.
    pub rule: Rgb,
    /// The words of a note.
    pub note: Rgb,
    /// The characters on a raft.
    pub ink: Rgb,
    /// Instructions that are on no raft.
    pub code: Rgb,
    /// A rock.
    pub rock: Rgb,
    /// The instruction pointer.
    pub pointer: Rgb,
    /// A shot, or a collision.
    pub impact: Rgb,
    /// The cursor, and what can be typed.
    pub accent: Rgb,
    /// Breakpoints, and the cells that another looks at.
    pub marker: Rgb,
    /// Output, and successes.
    pub good: Rgb,
    /// Failures.
    pub bad: Rgb,
}

/// For dark backgrounds, and for SVG.
pub const DARK: Palette = Palette {
    water: Rgb::hex(0x0e_2a_47),
    beyond: Rgb::hex(0x0b_21_39),
    panel: Rgb::hex(0x08_18_2a),
    bar: Rgb::hex(0x17_3a_5e),
    text: Rgb::hex(0xe6_ed_f3),
    faint: Rgb::hex(0x6f_93_b8),
    rule: Rgb::hex(0x5f_87_af),
    note: Rgb::hex(0xff_e9_b8),
    ink: Rgb::hex(0x10_18_20),
    code: Rgb::hex(0xff_d7_87),
    rock: Rgb::hex(0x8a_93_9c),
    pointer: Rgb::hex(0xff_3b_30),
    impact: Rgb::hex(0xff_87_00),
    accent: Rgb::hex(0x5f_d7_ff),
    marker: Rgb::hex(0xd7_87_ff),
    good: Rgb::hex(0x7e_e7_87),
    bad: Rgb::hex(0xff_7b_72),
};

/// For light backgrounds.
pub const LIGHT: Palette = Palette {
    water: Rgb::hex(0xd9_ec_fa),
    beyond: Rgb::hex(0xea_f4_fc),
    panel: Rgb::hex(0xfb_fc_fe),
    bar: Rgb::hex(0xc3_dc_f0),
    text: Rgb::hex(0x14_26_3a),
    faint: Rgb::hex(0x4f_70_92),
    rule: Rgb::hex(0x8f_b0_cf),
    note: Rgb::hex(0x5c_3d_00),
    ink: DARK.ink,
    code: Rgb::hex(0x7a_43_00),
    rock: DARK.rock,
    pointer: Rgb::hex(0xe0_24_1a),
    impact: Rgb::hex(0xf0_78_00),
    accent: Rgb::hex(0x00_69_b4),
    marker: Rgb::hex(0xa0_3c_d8),
    good: Rgb::hex(0x11_73_2e),
    bad: Rgb::hex(0xc4_1e_1e),
};
