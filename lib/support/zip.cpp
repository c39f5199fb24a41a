#include "lib/support/zip.hpp"

#include <minizip/unzip.h>
#include <minizip/zip.h>

#include <fstream>
#include <sstream>

#include "formats/limits.hpp"
#include "formats/text.hpp"
#include "lib/support/disk.hpp"

namespace popt {
namespace {

constexpr uLong zip_encrypted = 1, zip_utf8_names = 0x800;

/// The library then takes a stream where it expects a file's name.
zlib_filefunc64_def stream_functions() {
  zlib_filefunc64_def io{};
  io.zopen64_file = [](voidpf, const void* stream, int) { return const_cast<void*>(stream); };
  io.zread_file = [](voidpf, voidpf stream, void* bytes, uLong count) {
    return static_cast<uLong>(static_cast<std::streambuf*>(stream)->sgetn(
        static_cast<char*>(bytes), static_cast<std::streamsize>(count)));
  };
  io.zwrite_file = [](voidpf, voidpf stream, const void* bytes, uLong count) {
    return static_cast<uLong>(static_cast<std::streambuf*>(stream)->sputn(
        static_cast<const char*>(bytes), static_cast<std::streamsize>(count)));
  };
  io.zclose_file = io.zerror_file = [](voidpf, voidpf) { return 0; };
  return io;
}

template <std::ios::openmode side>
zlib_filefunc64_def stream_functions_for() {
  zlib_filefunc64_def io = stream_functions();
  io.ztell64_file = [](voidpf, voidpf stream) -> ZPOS64_T {
    return static_cast<std::streambuf*>(stream)->pubseekoff(0, std::ios::cur, side);
  };
  io.zseek64_file = [](voidpf, voidpf stream, ZPOS64_T offset, int origin) -> long {
    const auto from = origin == ZLIB_FILEFUNC_SEEK_SET   ? std::ios::beg
                      : origin == ZLIB_FILEFUNC_SEEK_CUR ? std::ios::cur
                                                         : std::ios::end;
    return static_cast<std::streambuf*>(stream)->pubseekoff(static_cast<std::streamoff>(offset), from, side) <
                   0
               ? -1
               : 0;
  };
  return io;
}

/// Names are in code page 437 unless they are marked as UTF-8, which some programs forget to do.
std::string zip_name(std::string_view stored) {
  constexpr std::u32string_view upper_half =
      U"ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»"
      U"░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀"
      U"αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0";
  std::string name(stored);
  if (encode_utf8(decode_utf8(stored)) != stored) {
    name.clear();
    for (const u8 code : as_bytes(stored)) append_utf8(name, code < 128 ? code : upper_half[code - 128]);
  }
  std::ranges::replace(name, '\\', '/');
  return name;
}

/// Without empty parts and "./". Nothing if it leads out of the archive.
std::optional<std::string> inner_path(std::string_view name) {
  if (name.starts_with('/') || name.find(':') == 1 || name.find('\0') != std::string_view::npos)
    return std::nullopt;
  std::string path;
  for (const std::string_view part : split(name, '/')) {
    if (part == "..") return std::nullopt;
    if (!part.empty() && part != ".") path.append(path.empty() ? "" : "/").append(part);
  }
  return path;
}

}  // namespace

Zip::Zip(const fs::path& path) : file_(std::make_unique<std::filebuf>()) {
  std::error_code error;
  const u64 size = disk_size(path, error);
  zlib_filefunc64_def io = stream_functions_for<std::ios::in>();
  if (file_->open(system_path(path), std::ios::in | std::ios::binary) != nullptr)
    handle_ = unzOpen2_64(static_cast<std::streambuf*>(file_.get()), &io);
  if (handle_ == nullptr)
    fail("expected a whole .zip file, found {} bytes with no list of files at their end", size);
  try {
    list(size);
  } catch (const Error&) {
    unzClose(handle_);
    throw;
  }
}

Zip::~Zip() { unzClose(handle_); }

void Zip::list(u64 file_size) {
  unz_global_info64 whole{};
  unzGetGlobalInfo64(handle_, &whole);
  if (whole.number_entry > limits::zip_files)
    fail("expected at most {} files in it, found {}", limits::zip_files, whole.number_entry);
  u64 total = 0;
  std::string stored(limits::zip_name_bytes, '\0');
  for (u64 i = 0; i < whole.number_entry; ++i) {
    unz_file_info64 info{};
    unz64_file_pos position{};
    if ((i == 0 ? unzGoToFirstFile : unzGoToNextFile)(handle_) != UNZ_OK ||
        unzGetFilePos64(handle_, &position) != UNZ_OK ||
        unzGetCurrentFileInfo64(handle_, &info, stored.data(), limits::zip_name_bytes, nullptr, 0, nullptr,
                                0) != UNZ_OK)
      fail("expected a list of {} files, found it damaged at number {}", whole.number_entry, i + 1);
    if (info.size_filename > limits::zip_name_bytes)
      fail("expected names of at most {} bytes, found one of {}", limits::zip_name_bytes, info.size_filename);
    total += std::min<u64>(info.uncompressed_size, 2 * limits::zip_bytes);
    if (total > limits::zip_bytes || (total > limits::file_bytes && total / limits::zip_ratio > file_size)) {
      fail(
          "expected at most {} MiB when unpacked, and past {} MiB at most {} times its own size, found {} "
          "bytes that claim over {} MiB",
          limits::zip_bytes >> 20, limits::file_bytes >> 20, limits::zip_ratio, file_size, total >> 20);
    }
    const std::string name = zip_name(std::string_view(stored).substr(0, info.size_filename));
    const std::optional<std::string> path = inner_path(name);
    if (!path) {
      refused_[name] = "expected a name within the .zip, found one that leads out of it";
    } else if (name.ends_with('/') || path->empty()) {
      continue;
    } else if ((info.flag & zip_encrypted) != 0 ||
               (info.compression_method != 0 && info.compression_method != Z_DEFLATED)) {
      refused_[name] =
          "expected it stored or deflated and with no password, found it packed otherwise; unpack the .zip "
          "first";
    } else {
      items_[*path] = {info.uncompressed_size,
                       static_cast<u32>(info.dosDate),
                       {position.pos_in_zip_directory, position.num_of_file}};
    }
  }
}

Bytes Zip::read(const Item& item, u64 offset, std::size_t count) const {
  constexpr std::size_t piece = 1 << 20;
  offset = std::min(offset, item.size);
  Bytes bytes(std::min<u64>(count, item.size - offset)), skipped(std::min<u64>(offset, piece));
  const std::scoped_lock lock(mutex_);
  const unz64_file_pos position{item.position[0], item.position[1]};
  bool good = unzGoToFilePos64(handle_, &position) == UNZ_OK && unzOpenCurrentFile(handle_) == UNZ_OK;
  const auto take = [&](u8* into, u64 size) {
    good = good && (size == 0 ||
                    unzReadCurrentFile(handle_, into, static_cast<unsigned>(size)) == static_cast<int>(size));
  };
  for (u64 left = offset; left > 0 && good; left -= std::min<u64>(left, piece))
    take(skipped.data(), std::min<u64>(left, piece));
  take(bytes.data(), bytes.size());
  if (unzCloseCurrentFile(handle_) != UNZ_OK || !good)
    fail("expected {} bytes with their checksum in the .zip, found damage", item.size);
  return bytes;
}

Bytes encode_zip(const std::map<std::string, ZipFile>& files) {
  std::stringbuf out;
  zlib_filefunc64_def io = stream_functions_for<std::ios::out>();
  const zipFile zip = zipOpen2_64(static_cast<std::streambuf*>(&out), APPEND_STATUS_CREATE, nullptr, &io);
  bool good = zip != nullptr;
  for (const auto& [name, file] : files) {
    const zip_fileinfo info{.dosDate = file.date};
    constexpr int memory_level = 8;
    good = good &&
           zipOpenNewFileInZip4_64(zip, name.c_str(), &info, nullptr, 0, nullptr, 0, nullptr, Z_DEFLATED,
                                   Z_DEFAULT_COMPRESSION, 0, -MAX_WBITS, memory_level, Z_DEFAULT_STRATEGY,
                                   nullptr, 0, 0, zip_utf8_names, 0) == ZIP_OK &&
           zipWriteInFileInZip(zip, file.bytes.data(), static_cast<unsigned>(file.bytes.size())) == ZIP_OK &&
           zipCloseFileInZip(zip) == ZIP_OK;
  }
  if (zipClose(zip, nullptr) != ZIP_OK || !good) throw std::bad_alloc();
  return to_bytes(as_bytes(std::move(out).str()));
}

}  // namespace popt
