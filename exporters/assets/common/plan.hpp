#pragma once

#include <functional>

#include "exporters/assets/common/options.hpp"
#include "formats/picture.hpp"
#include "lib/game/game.hpp"

namespace popt {

struct AssetKind;
class PngMemo;
namespace gltf {
struct Document;
}

/// Work for an output. Whatever it reads through the game becomes the output's sources.
template <class T>
using Maker = std::function<T(Game&)>;

/// One file of an extraction.
struct Output {
  std::string path;
  std::string kind;
  Maker<Product> make;
  Settings settings = {};  ///< The options that it depends on.
};

/// Outputs that share work, and so are made in turn on one thread and forgotten together.
using Job = std::vector<Output>;

inline void append_outputs(Job& job, const Job& more) { job.insert(job.end(), more.begin(), more.end()); }

/// Work that the outputs of a job share. Copies share one result, which lives as long as any of them.
template <class T>
class Shared {
 public:
  explicit Shared(Maker<T> make) : make_(std::move(make)) {}
  const T& operator()(Game& game) const { return memo_->get(game, make_); }
  /// A result of the caller's own. It is not kept, and so not copied, if nothing else shares the work.
  T own(Game& game) const { return memo_.use_count() == 1 ? make_(game) : T((*this)(game)); }

 private:
  Maker<T> make_;
  std::shared_ptr<Memo<T>> memo_ = std::make_shared<Memo<T>>();
};

/// The list of outputs, which extracting, `verify`, the manifest and the gallery all read.
class Plan {
 public:
  /// Lists the selected outputs of the install's inputs. It reads only what it must to name them.
  Plan(const Install& install, ExtractOptions chosen, std::span<const AssetKind* const> kinds);
  /// For every kind. It is defined beside their table.
  Plan(const Install& install, ExtractOptions chosen);

  const ExtractOptions options;
  Game game;  ///< Its trace holds the problems met while planning.
  std::vector<Job> jobs;

  /// The inputs of this format.
  std::vector<const GameFile*> inputs(Format format) const;
  /// The input that wins among those of this name, or null.
  const GameFile* input(std::string_view name) const;
  /// `folder`/stem for this file, made safe as a path, with a number added if another file has taken it.
  /// A `stem` stands in for the file's own.
  std::string claim(std::string_view folder, const GameFile& file, std::string stem = {});
  /// Whether a selected output lies under the path that this file claimed.
  bool has_outputs_of(const GameFile& file) const;
  /// `--theme`, or else the default theme.
  char theme(Game& from) const;

  /// Keeps the outputs that are selected.
  void add(Job job);
  /// A file that is in a common format already.
  void add_copy(std::string_view folder, std::string kind, const GameFile& file);
  Output png(std::string path, std::string kind, Maker<Picture> make, Settings settings = {}) const;
  /// The same, with a thumbnail for the gallery after it.
  Job png_and_thumbnail(const std::string& path, std::string kind, Maker<Picture> make,
                        const Settings& settings = {}) const;
  /// For the gallery, of the output at `path`.
  Output thumbnail(const std::string& path, const Shared<Picture>& picture,
                   const Settings& settings = {}) const;
  /// `stem`.glb, or `stem`.gltf and its pictures. `encoded` makes the PNG of an image with no picture.
  void add_gltf(Job& job, const std::string& stem, const std::string& kind, const Maker<gltf::Document>& make,
                const Settings& settings, const std::optional<Shared<Product>>& encoded = {});

 private:
  std::map<std::string, const GameFile*> claimed_;
  std::set<const GameFile*> shown_;
  std::shared_ptr<PngMemo> pngs_;
};

}  // namespace popt
