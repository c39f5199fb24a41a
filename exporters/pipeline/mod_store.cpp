#include "exporters/pipeline/mod_store.hpp"

#include "formats/text.hpp"
#include "lib/game/folders.hpp"
#include "lib/game/problem.hpp"
#include "lib/support/digest.hpp"
#include "lib/support/sharing.hpp"
#include "lib/support/tree.hpp"

namespace popt {
namespace {

class FolderStore final : public ModStore {
 public:
  FolderStore(fs::path folder, const fs::path& locked, bool will_write) : folder_(std::move(folder)) {
    if (const std::error_code error = will_write ? make_folders(folder_) : std::error_code())
      refuse_to_write(folder_, reason_for(error));
    if (real_path(folder_) != real_path(locked)) lock_.emplace(folder_, FolderLock::writing);
  }

  std::string digest(const std::string& path) const override {
    try {
      return disk_entry(at(path)) == Entry::file ? digest_of(read_file(at(path))) : "";
    } catch (const Error&) {
      return "unreadable";
    }
  }

  bool is_same_file(const std::string& a, const std::string& b) const override {
    std::error_code error;
    return real_path(at(a)) == real_path(at(b)) || fs::equivalent(at(a), at(b), error);
  }

  std::vector<std::string> paths() const override {
    std::vector<std::string> found;
    walk_files(folder_, 2, [&](const Listed&, const std::string& path) { found.push_back(path); });
    return found;
  }

  void stage(const std::string& path, const Bytes& bytes) override { staged_.add(at(path), bytes); }
  void commit() override { staged_.commit(); }

  void remove(const std::string& path) override {
    if (const std::error_code error = remove_entry(at(path))) refuse_to_write(at(path), reason_for(error));
    // This removes only folders that are empty.
    std::error_code error;
    for (fs::path folder = path_from(path).parent_path();
         !folder.empty() && !fs::is_symlink(folder_ / folder, error); folder = folder.parent_path())
      remove_entry(folder_ / folder);
  }

 private:
  fs::path at(const std::string& path) const { return folder_ / path_from(path); }

  fs::path folder_;
  std::optional<FolderLock> lock_;
  StagedFiles staged_;
};

/// It is written anew as a whole, with whatever else it held. Its names are taken in any letter case, as on
/// Windows.
class ZipStore final : public ModStore {
 public:
  explicit ZipStore(fs::path file) : file_(std::move(file)) {
    clear_temporaries_of(file_);
    if (!is_zip(file_)) return;
    try {
      const Zip zip(file_);
      if (!zip.refused().empty()) fail("{}: {}", zip.refused().begin()->first, zip.refused().begin()->second);
      for (const auto& [path, item] : zip.items()) files_[path] = {zip.read(item, 0, item.size), item.date};
    } catch (const Error& error) {
      refuse_to_write(file_, error.what());
    }
    const std::string inner = path_text(without_wrapper(file_).lexically_relative(file_));
    wrapper_ = inner == "." ? "" : inner + "/";
    close_zips();
  }

  std::string digest(const std::string& path) const override {
    return files_.contains(stored_name(path)) ? digest_of(files_.at(stored_name(path)).bytes) : "";
  }
  bool is_same_file(const std::string& a, const std::string& b) const override {
    return lower_case(a) == lower_case(b);
  }

  std::vector<std::string> paths() const override {
    std::vector<std::string> found;
    for (const auto& [path, file] : files_) {
      if (path.starts_with(wrapper_)) found.push_back(path.substr(wrapper_.size()));
    }
    return found;
  }

  void stage(const std::string& path, const Bytes& bytes) override {
    remove(path);
    files_[wrapper_ + path] = {bytes};
  }

  void remove(const std::string& path) override {
    files_.erase(stored_name(path));
    is_changed_ = true;
  }

  void commit() override {
    if (std::exchange(is_changed_, false)) write_file(file_, encode_zip(files_));
  }

 private:
  std::string stored_name(const std::string& path) const {
    const std::string wanted = lower_case(wrapper_ + path);
    const auto found = std::ranges::find_if(files_, [&](auto& entry) {
      return entry.first.size() == wanted.size() && lower_case(entry.first) == wanted;
    });
    return found != files_.end() ? found->first : "";
  }

  fs::path file_;
  std::string wrapper_;
  std::map<std::string, ZipFile> files_;
  bool is_changed_ = false;
};

}  // namespace

std::unique_ptr<ModStore> ModStore::open(const fs::path& mod, const fs::path& locked, bool will_write,
                                         const std::function<bool(const std::string&)>& is_ours) {
  if (has_zip_name(mod) && disk_entry(mod) != Entry::folder) return std::make_unique<ZipStore>(mod);
  const std::string extension = lower_case(path_text(mod.extension()));
  if ((extension == ".rar" || extension == ".7z") && disk_entry(mod) != Entry::folder)
    throw UsageError(path_text(mod) +
                     ": expected a folder or a .zip for the mod, found another kind of archive");
  auto store = std::make_unique<FolderStore>(mod, locked, will_write);
  clear_temporaries(mod, is_ours);
  return store;
}

}  // namespace popt
