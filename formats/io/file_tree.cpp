#include "formats/io/file_tree.h"

#include <dirent.h>
#include <sys/stat.h>

#include <algorithm>

#include "formats/io/error.h"
#include "formats/io/join_path.h"

namespace patc {
namespace {

class DiskFolder final : public FileTree {
 public:
  explicit DiskFolder(std::string root) : root_(std::move(root)) {}

  std::vector<Entry> list(const std::string& folder) const override {
    const std::string path = full_path(folder);
    const std::unique_ptr<DIR, int (*)(DIR*)> stream(::opendir(path.c_str()), ::closedir);
    if (!stream) throw_system_error("list", path);
    std::vector<Entry> entries;
    for (errno = 0; const dirent* found = ::readdir(stream.get()); errno = 0) {
      Entry entry{found->d_name, Entry::Kind::kOther};
      if (entry.name == "." || entry.name == "..") continue;
      if (struct stat status{}; ::fstatat(::dirfd(stream.get()), found->d_name, &status, 0) == 0) {
        if (S_ISDIR(status.st_mode)) entry.kind = Entry::Kind::kFolder;
        if (S_ISREG(status.st_mode)) entry.kind = Entry::Kind::kFile;
        entry.size = status.st_size;
      }
      entries.push_back(std::move(entry));
    }
    if (errno != 0) throw_system_error("list", path);
    std::ranges::sort(entries, {}, &Entry::name);
    return entries;
  }

  SharedBytes open(const std::string& path) const override { return open_file(full_path(path)); }

 private:
  std::string full_path(const std::string& path) const {
    return path.empty() ? root_ : join_path(root_, path);
  }

  std::string root_;
};

}  // namespace

std::shared_ptr<const FileTree> open_folder(std::string path) {
  return std::make_shared<DiskFolder>(std::move(path));
}

}  // namespace patc
