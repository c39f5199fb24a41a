#include "formats/script/script.hpp"

namespace popt {
namespace {

struct ScriptLayout {
  int size, words, variables;
};
constexpr ScriptLayout script_layouts[] = {
    {Script::usual_size, 4096, 64}, {9480, 2560, 64}, {8328, 2048, 32}};

void script_fields(auto& io, auto& script) {
  io(script.words);
  for (auto& field : script.fields) io(field.kind, field.value);
  io(script.tail);
}

}  // namespace

Script Script::blank(int size, u8 fill) {
  const u32 filler = 0x01010101U * fill;
  for (const ScriptLayout& layout : script_layouts) {
    if (layout.size == size) {
      return {size, std::vector<u16>(layout.words),
              std::vector<Field>(most_fields, {filler, static_cast<i32>(filler)}),
              Bytes(4 * layout.variables + 8)};
    }
  }
  fail("expected {} bytes (a script; the oldest have 9480 or 8328), found {}", usual_size, size);
}

Script parse_script(ByteView bytes) {
  Script script = Script::blank(count_of(bytes));
  Reader in(bytes);
  script_fields(in, script);
  return script;
}

Bytes encode_script(const Script& script) {
  Writer out;
  script_fields(out, script);
  return out.bytes;
}

}  // namespace popt
