#pragma once

#include "formats/bytes.hpp"

namespace popt {

/// `cpscrNNN.dat`: a computer player's compiled script.
struct Script {
  static constexpr int usual_size = 12552, most_fields = 512;

  /// What a code word below 512 stands for.
  struct Field {
    enum Kind : u32 { constant, variable, internal };
    u32 kind = constant;
    i32 value = 0;
    bool operator==(const Field&) const = default;
  };

  int size = usual_size;      ///< Of the file. Two retail leftovers are smaller.
  std::vector<u16> words;     ///< All that the file has room for.
  std::vector<Field> fields;  ///< Likewise.
  Bytes tail;                 ///< The variables' first values, and room for two pointers.

  /// An empty one of this size, with unused fields of this byte. Throws `Error` for a size that none has.
  static Script blank(int size, u8 fill = 0);
  int variable_room() const { return (count_of(tail) - 8) / 4; }
  bool operator==(const Script&) const = default;
};

/// The layout alone. `decompile_script` checks the code.
Script parse_script(ByteView bytes);
Bytes encode_script(const Script& script);

struct ScriptText {
  std::string text;                          ///< In the world editor's dialect.
  int words = 0, fields = 0, variables = 0;  ///< That it uses.
  int ifs = 0, everys = 0, commands = 0, assignments = 0;
};
/// Throws an `Error` that names the word.
ScriptText decompile_script(const Script& script);

struct CompiledScript {
  Script script;
  std::vector<std::string> warnings;  ///< Each starts with its line and column.
};
/// From either dialect, in any encoding that `decode_text_file` reads. Throws an `Error` that names the line
/// and the column.
CompiledScript compile_script(ByteView source);

}  // namespace popt
