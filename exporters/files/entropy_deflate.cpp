// One block with Huffman codes of its own, as in RFC 1951.
#include "exporters/files/entropy_deflate.hpp"

#include <cstring>
#include <memory>
#include <numeric>
#include <queue>

#include "lib/support/vectors.hpp"

namespace popt {
namespace {

constexpr int end_of_block = 256, symbol_count = 286, longest_run = 258;
/// Four codes and the bits of an unfinished byte then fit one word.
constexpr int longest_code = 14;

using SymbolCounts = std::array<u32, symbol_count>;

struct Bits {
  u32 value = 0, count = 0;
};
using HuffmanCodes = std::array<Bits, symbol_count>;

/// The symbol of a run of 3 to 258 bytes, and the bits that follow it.
std::pair<u32, Bits> run_symbol(u32 length) {
  if (length == longest_run) return {285, {}};
  const u32 beyond = length - 3, extra = beyond < 8 ? 0 : static_cast<u32>(std::bit_width(beyond)) - 3;
  return {257 + 4 * extra + (beyond >> extra), {beyond & ((1U << extra) - 1), extra}};
}

/// Hands `to` the bytes four at a time, but for the last few, and for runs of zeros after a first zero.
template <class Sink>
void split_into_symbols(ByteView plain, Sink& to) {
  const auto is_blank = [](const u8* at) {
    u64 word = 0;
    std::memcpy(&word, at, sizeof word);
    return word == 0;
  };
  const u8 *at = plain.data(), *end = at + plain.size();
  while (end - at >= 16) {
    if (!is_blank(at) || !is_blank(at + 8)) {
      for (const u8* next = at + 16; at < next; at += 4) to.four_literals(at);
      continue;
    }
    const u8* first = at + 1;
    while (end - at >= 8 && is_blank(at)) at += 8;
    to.literal(0);
    for (auto left = static_cast<u32>(at - first); left > 0;) {
      const u32 length = left <= longest_run ? left : std::min<u32>(left - 3, longest_run);
      to.run(length);
      left -= length;
    }
  }
  for (; at < end; ++at) to.literal(*at);
}

struct SymbolCounter {
  SymbolCounts counts{};

  void literal(u8 byte) { ++counts[byte]; }
  void four_literals(const u8* bytes) {
    std::for_each_n(bytes, 4, [&](u8 byte) { literal(byte); });
  }
  void run(u32 length) { ++counts[run_symbol(length).first]; }
};

/// From a sixteenth of the data.
SymbolCounts estimate_counts(ByteView plain) {
  constexpr std::size_t piece = 512, pieces_apart = 16 * piece + 7;
  SymbolCounter counter;
  for (std::size_t at = 0; at < plain.size(); at += pieces_apart)
    split_into_symbols(plain.subspan(at, std::min(piece, plain.size() - at)), counter);
  return counter.counts;
}

std::array<u32, symbol_count> huffman_lengths(const SymbolCounts& counts) {
  using Node = std::pair<u64, int>;  // Its count, and its number. The leaves come first.
  std::priority_queue<Node, std::vector<Node>, std::greater<>> lightest;
  for (int symbol = 0; symbol < symbol_count; ++symbol) lightest.emplace(counts[symbol], symbol);
  std::array<int, 2 * symbol_count - 1> parents{};
  for (int parent = symbol_count; lightest.size() > 1; ++parent) {
    u64 sum = 0;
    for (int child = 0; child < 2; ++child, lightest.pop()) {
      sum += lightest.top().first;
      parents[lightest.top().second] = parent;
    }
    lightest.emplace(sum, parent);
  }
  std::array<u32, parents.size()> depths{};
  for (int node = count_of(parents) - 2; node >= 0; --node) depths[node] = depths[parents[node]] + 1;
  std::array<u32, symbol_count> lengths{};
  std::copy_n(depths.begin(), symbol_count, lengths.begin());
  return lengths;
}

/// Deflate writes a code from its highest bit, and all else from the lowest.
Bits reversed(u32 code, u32 length) {
  u32 value = 0;
  for (u32 bit = 0; bit < length; ++bit) value = value << 1 | (code >> bit & 1);
  return {value, length};
}

/// Every symbol gets a code, even one that was not counted.
HuffmanCodes huffman_codes(SymbolCounts counts) {
  std::array<u32, symbol_count> lengths{};
  // Rare symbols count as ever more common, until their codes are short enough.
  for (u32 least = 1 + (std::accumulate(counts.begin(), counts.end(), 0U) >> longest_code);; least *= 2) {
    for (u32& count : counts) count = std::max(count, least);
    lengths = huffman_lengths(counts);
    if (std::ranges::max(lengths) <= longest_code) break;
  }
  HuffmanCodes codes;
  for (u32 length = 1, code = 0; length <= longest_code; ++length, code <<= 1) {
    for (int symbol = 0; symbol < symbol_count; ++symbol) {
      if (lengths[symbol] == length) codes[symbol] = reversed(code++, length);
    }
  }
  return codes;
}

/// It stores whole words, so it needs 8 bytes of room past the end.
struct BitWriter {
  const Bits* codes;
  u8* next;
  u64 pending = 0;
  u32 pending_count = 0;

  void add(Bits bits) {
    pending |= u64{bits.value} << pending_count;
    pending_count += bits.count;
  }
  void flush() {
    static_assert(std::endian::native == std::endian::little);
    std::memcpy(next, &pending, sizeof pending);
    next += pending_count / 8;
    pending >>= pending_count & ~7U;
    pending_count %= 8;
  }
  void put(Bits bits) {
    add(bits);
    flush();
  }
  void finish_byte() { put({0, -pending_count % 8}); }

  void literal(u8 byte) { put(codes[byte]); }
  void four_literals(const u8* bytes) {
    for (int i = 0; i < 4; ++i) add(codes[bytes[i]]);
    flush();
  }
  void run(u32 length) {
    const auto [symbol, extra] = run_symbol(length);
    add(codes[symbol]);
    add(extra);
    put({0, 1});  // The only distance, which is 1.
  }
};

void write_block_header(BitWriter& out, bool is_last) {
  constexpr u32 own_codes = 2, length_codes = 19;
  for (const Bits field :
       {Bits{is_last ? 1U : 0U, 1}, {own_codes, 2}, {symbol_count - 257, 5}, {0, 5}, {length_codes - 4, 4}})
    out.put(field);
  // The lengths are themselves coded: 4 bits each, and the three codes for repeats unused.
  for (u32 i = 0; i < length_codes; ++i) out.put({i < 3 ? 0U : 4U, 3});
  for (int symbol = 0; symbol < symbol_count; ++symbol) out.put(reversed(out.codes[symbol].count, 4));
  out.put(reversed(1, 4));
}

/// By value, so that the writer stays in registers.
BitWriter write_symbols(BitWriter out, ByteView plain) {
  split_into_symbols(plain, out);
  return out;
}

}  // namespace

Bytes deflate_by_entropy(ByteView plain, bool is_last) {
  const HuffmanCodes codes = huffman_codes(estimate_counts(plain));
  const std::unique_ptr<u8[]> room(new u8[plain.size() * longest_code / 8 + 256]);
  BitWriter out{codes.data(), room.get()};
  write_block_header(out, is_last);
  out = vectorised<write_symbols>(out, plain);
  out.put(codes[end_of_block]);
  if (!is_last) {  // An empty stored block ends on a whole byte.
    out.put({0, 3});
    out.finish_byte();
    out.put({0xFFFF0000, 32});
  }
  out.finish_byte();
  return {room.get(), out.next};
}

}  // namespace popt
