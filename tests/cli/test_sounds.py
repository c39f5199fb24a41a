"""Packing sounds."""
import struct
import wave

import numpy as np

from support import SAMPLE, Packing, load

SOUND, BANK = "sounds/drums/000-low-drum.wav", "sounds/drums/bank.json"


def tone(hertz, rate, seconds=0.5):
    return 0.5 * np.sin(2 * np.pi * hertz * np.arange(int(rate * seconds)) / rate)


def wav(samples, rate, bits=16, floating=False, extensible=False, loop=None):
    """`samples` has a column for each channel."""

    def chunk(name, data):
        return name + struct.pack("<I", len(data)) + data + b"\0" * (len(data) % 2)

    channels, tag = samples.shape[1], 3 if floating else 1
    if floating:
        data = samples.astype(f"<f{bits // 8}").tobytes()
    else:
        whole = np.rint(samples * 2 ** (bits - 1)).astype("<i4") + (128 if bits == 8 else 0)
        data = np.ascontiguousarray(whole).reshape(-1, 1).view(np.uint8)[:, : bits // 8].tobytes()
    step = channels * bits // 8
    form = struct.pack("<HHIIHH", 0xFFFE if extensible else tag, channels, rate, rate * step, step, bits)
    if extensible:
        form += struct.pack("<HHIH", 22, bits, 0, tag) + bytes.fromhex("000000001000800000aa00389b71")
    body = b"WAVE" + chunk(b"LIST", b"odd") + chunk(b"fmt ", form) + chunk(b"data", data)
    if loop:
        body += chunk(b"smpl", struct.pack("<28xI4x8xII8x", 1, loop[0], loop[1] - 1))
    return chunk(b"RIFF", body)


class Sounds(Packing):
    def packed(self, data, *options):
        (self.out / SOUND).write_bytes(data)
        self.assertEqual(self.pack(*options), {"sound/drums.sdt"})
        with wave.open(str(self.packed_output(SOUND))) as file:
            self.assertEqual(file.getparams()[:3], (1, 2, 22050))
            return np.frombuffer(file.readframes(file.getnframes()), "<i2") / 32768

    def test_any_ordinary_wav_gives_the_same_tone(self):
        self.extract("sounds")
        for rate, channels, form in [
            (22050, 1, {"bits": 8}),
            (44100, 2, {"bits": 16}),
            (48000, 2, {"bits": 24, "extensible": True}),
            (8000, 1, {"bits": 32}),
            (96000, 1, {"bits": 32, "floating": True}),
            (44100, 2, {"bits": 64, "floating": True, "extensible": True}),
        ]:
            heard = self.packed(wav(np.stack([tone(440, rate)] * channels, axis=1), rate, **form), "--strict")
            self.assertEqual(len(heard), 11025)
            error = np.abs(heard - tone(440, 22050))[300:-300].max()
            self.assertLess(error, 0.005 if form["bits"] == 8 else 0.0002, (rate, form))
        other = "sounds/drums/001-high-drum.wav"
        self.assertEqual(self.packed_output(other).read_bytes(), (self.out / other).read_bytes())

    def test_a_tone_too_high_for_the_rate_does_not_fold_back(self):
        self.extract("sounds")
        self.assertLess(np.abs(self.packed(wav(tone(15000, 48000)[:, None], 48000))[300:-300]).max(), 0.001)

    def test_loop_points_follow_the_rate(self):
        self.extract("sounds")
        self.packed(wav(tone(440, 44100)[:, None], 44100, loop=(2000, 10000)))
        entry = load(self.packed_output(BANK))["sounds"][0]
        self.assertEqual((entry["loop_start"], entry["loop_end"]), (2000, 10000))  # Half the samples, of two bytes each.

    def test_a_name_and_a_loop_from_the_json_beside_a_bad_sound(self):
        self.extract("sounds")
        self.edit_json(BANK, lambda bank: bank["sounds"][1].update(name="Snare", loop_end=400))
        (self.out / SOUND).write_bytes(b"ID3 and so on")
        self.assertEqual(self.pack(code=1), {"sound/drums.sdt"})
        self.assert_said("000-low-drum.wav: expected")
        entry = load(self.packed_output(BANK))["sounds"][1]
        self.assertEqual((entry["name"], entry["loop_end"]), ("Snare", 400))
        self.assertEqual((self.mod / "sound/drums.sdt").stat().st_size, (SAMPLE / "sound/drums.sdt").stat().st_size)
