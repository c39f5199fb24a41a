#include "exporters/assets/common/kind.hpp"

#include "formats/text.hpp"

namespace popt {

std::string card_by_folder(const OutputRecord& output) {
  const std::string name = output.path.substr(output.path.find('/') + 1);
  return name.substr(0, name.find('/'));
}

std::string card_by_stem(const OutputRecord& output) {
  std::string name = output.path.substr(output.path.find('/') + 1);
  name = name.substr(0, name.rfind('.'));
  return name.ends_with("-preview") ? name.substr(0, name.rfind('-')) : name;
}

Json size_json(Size size) { return {{"width", size.width}, {"height", size.height}}; }

std::string plain_value(const Json& value) {
  if (value.is_null()) return "-";
  return printable(value.is_string() ? value.get<std::string>() : value.dump());
}

}  // namespace popt
