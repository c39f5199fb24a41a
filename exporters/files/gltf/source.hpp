#pragma once

#include "exporters/files/json.hpp"
#include "lib/support/maths.hpp"

namespace popt::gltf {

/// Gives a file that a document names, by its path from the document's folder. Throws `Error`.
using ReadBeside = std::function<Bytes(const std::string& path)>;

/// The numbers of an accessor, `width` to an item.
struct Values {
  int width = 0;
  std::vector<double> numbers;
  double step = 0;  ///< Between the values that integers can hold. 0 for floats.

  std::size_t size() const { return width == 0 ? 0 : numbers.size() / width; }
  /// Throws `Error` if there is no such item.
  const double* item(std::size_t index) const;
  Vec3 vector(std::size_t index) const { return {item(index)[0], item(index)[1], item(index)[2]}; }
};

/// A binary or text glTF file, down to its accessors. Every index and range is checked.
class Source {
 public:
  /// Refuses a required extension that is not understood. `bytes` must outlive it.
  Source(ByteView bytes, ReadBeside read_beside);

  JsonValue root() const { return JsonValue(document_); }
  /// None if the document has no such list.
  const std::vector<JsonValue>& list(const std::string& name);
  /// The item of a top-level list that `index` names.
  const JsonValue& item(const std::string& name, const JsonValue& index);
  /// An accessor, which must have one of these widths.
  Values values(const JsonValue& index, std::initializer_list<int> widths);
  /// An image's file, wherever it is kept.
  Bytes image_bytes(const JsonValue& image);

 private:
  ByteView buffer(const JsonValue& index);
  ByteView view(const JsonValue& index);
  Bytes decompress(const JsonValue& compressed);
  Bytes read_uri(const JsonValue& uri);
  void spend(std::size_t bytes);

  Json document_;
  ByteView embedded_;
  ReadBeside read_beside_;
  std::map<std::string, std::vector<JsonValue>> lists_;
  std::map<const Json*, Bytes> loaded_;
  std::size_t spent_ = 0;
};

/// A member of `extensions`, if the object has it.
std::optional<JsonValue> extension_of(const JsonValue& object, const std::string& name);
/// A list of `usual.size()` numbers, or `usual` if there is no such member.
std::vector<double> numbers_of(const JsonValue& object, const std::string& name, std::vector<double> usual);
double number_of(const JsonValue& object, const std::string& name, double usual);
std::vector<JsonValue> items_of(const JsonValue& object, const std::string& name);
std::string name_of(const JsonValue& object);

}  // namespace popt::gltf
