#include "exporters/files/png_memo.hpp"

#include "lib/support/digest.hpp"

namespace popt {

Product PngMemo::encode(const Picture& picture) {
  constexpr std::size_t largest_picture = 1 << 20, most_bytes = 8 << 20, most_pictures = 2048;
  if (picture.data.size() > largest_picture) return encode_png(picture, compression_);
  const std::string key =
      fmt::format("{} {} {} {} {}", picture.size.width, picture.size.height, static_cast<int>(picture.type),
                  digest_of(memory_of(picture.palette)), digest_of(picture.data));
  std::unique_lock lock(mutex_);
  if (const auto known = by_content_.find(key); known != by_content_.end()) return known->second;
  lock.unlock();
  Product product = encode_png(picture, compression_);
  lock.lock();
  if (const auto [entry, is_new] = by_content_.try_emplace(key, product); is_new) {
    oldest_first_.push_back(entry);
    bytes_held_ += product.bytes.size();
  }
  for (; bytes_held_ > most_bytes || oldest_first_.size() > most_pictures; oldest_first_.pop_front()) {
    bytes_held_ -= oldest_first_.front()->second.bytes.size();
    by_content_.erase(oldest_first_.front());
  }
  return product;
}

}  // namespace popt
