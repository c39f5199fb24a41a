#include "exporters/files/deflate.hpp"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <memory>

#include "exporters/files/entropy_deflate.hpp"
#include "formats/png.hpp"
#include "lib/support/vectors.hpp"

#ifdef POPT_HAVE_ISAL
#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>
#endif

namespace popt {
namespace {

/// Room for data that does not compress. It is left uninitialised, so only the pages used are touched.
struct DeflateRoom {
  explicit DeflateRoom(std::size_t plain_size)
      : size(static_cast<u32>(plain_size + plain_size / 8 + 1024)), data(new u8[size]) {}
  u32 size;
  std::unique_ptr<u8[]> data;
};

u32 adler32_of(ByteView bytes) {
#ifdef POPT_HAVE_ISAL
  const u32 adler = isal_adler32(1, bytes.data(), bytes.size());
  clear_wide_vectors();
  return adler;
#else
  return static_cast<u32>(adler32_z(1, bytes.data(), bytes.size()));
#endif
}

DeflatedStrip deflate_with_zlib(ByteView plain, bool is_last, int level) {
  z_stream stream{};
  if (deflateInit2(&stream, level, Z_DEFLATED, -MAX_WBITS, MAX_MEM_LEVEL, Z_DEFAULT_STRATEGY) != Z_OK)
    throw std::bad_alloc();
  const DeflateRoom room(plain.size());
  stream.next_in = const_cast<u8*>(plain.data());
  stream.avail_in = static_cast<u32>(plain.size());
  stream.next_out = room.data.get();
  stream.avail_out = room.size;
  const int status = deflate(&stream, is_last ? Z_FINISH : Z_FULL_FLUSH);
  deflateEnd(&stream);
  if (status != (is_last ? Z_STREAM_END : Z_OK) || stream.avail_out == 0)
    throw std::logic_error("zlib could not compress a strip");
  return {Bytes(room.data.get(), stream.next_out), adler32_of(plain), plain.size()};
}

#ifdef POPT_HAVE_ISAL
/// For a stream with no history, ISA-L 2.30 gives different bytes from run to run. The first bytes
/// therefore go into a stored block and serve as history.
DeflatedStrip deflate_with_isal(ByteView plain, bool is_last) {
  constexpr u8 stored_size = 4;
  if (plain.size() <= stored_size) return deflate_with_zlib(plain, is_last, 1);
  const DeflateRoom room(plain.size());
  u8* next =
      std::ranges::copy(std::array<u8, 5>{0, stored_size, 0, 255 - stored_size, 255}, room.data.get()).out;
  next = std::copy_n(plain.data(), stored_size, next);

  const std::unique_ptr<u8[]> workspace(new u8[ISAL_DEF_LVL1_DEFAULT]);
  const std::unique_ptr<isal_zstream> stream(new isal_zstream);
  isal_deflate_init(stream.get());
  stream->level = 1;
  stream->level_buf = workspace.get();
  stream->level_buf_size = ISAL_DEF_LVL1_DEFAULT;
  stream->end_of_stream = is_last ? 1 : 0;
  stream->flush = is_last ? NO_FLUSH : FULL_FLUSH;
  stream->next_in = const_cast<u8*>(plain.data()) + stored_size;
  stream->avail_in = static_cast<u32>(plain.size() - stored_size);
  stream->next_out = next;
  stream->avail_out = room.size - static_cast<u32>(next - room.data.get());
  if (isal_deflate_set_dict(stream.get(), const_cast<u8*>(plain.data()), stored_size) != COMP_OK ||
      isal_deflate(stream.get()) != COMP_OK || stream->avail_in != 0 || stream->avail_out == 0)
    return deflate_with_zlib(plain, is_last, 1);
  return {Bytes(room.data.get(), stream->next_out), adler32_of(plain), plain.size()};
}
#endif

}  // namespace

DeflatedStrip deflate_strip(ByteView plain, bool is_last, Compression compression) {
  if (compression == Compression::small) return deflate_with_zlib(plain, is_last, 8);
#ifdef POPT_HAVE_ISAL
  return deflate_with_isal(plain, is_last);
#else
  return deflate_with_zlib(plain, is_last, 2);
#endif
}

DeflatedStrip deflate_smooth_strip(ByteView plain, bool is_last, Compression compression) {
  if (compression == Compression::small) return deflate_strip(plain, is_last, compression);
  return {deflate_by_entropy(plain, is_last), adler32_of(plain), plain.size()};
}

void append_zlib_stream(Bytes& out, std::span<const DeflatedStrip> strips) {
  out.push_back(0x78);  // Deflate with a 32 KiB window.
  out.push_back(0x01);
  uLong adler = 1;
  for (const DeflatedStrip& strip : strips) {
    out.insert(out.end(), strip.bytes.begin(), strip.bytes.end());
    adler = adler32_combine(adler, strip.adler, static_cast<z_off_t>(strip.plain_size));
  }
  append_big_endian(out, static_cast<u32>(adler));
}

u32 crc32_of(ByteView bytes) {
#ifdef POPT_HAVE_ISAL
  const u32 crc = crc32_gzip_refl(0, bytes.data(), bytes.size());
  clear_wide_vectors();
  return crc;
#else
  return static_cast<u32>(crc32_z(0, bytes.data(), bytes.size()));
#endif
}

}  // namespace popt
