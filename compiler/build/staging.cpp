#include "compiler/build/staging.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <boost/filesystem/operations.hpp>
#include <cstdio>
#include <map>

#include "compiler/files/paths.h"

namespace patc {
namespace {

constexpr std::string_view kStagingName = ".patc-staging";

void remove_tree(const std::string& path) {
  boost::system::error_code ignored;
  boost::filesystem::remove_all(path, ignored);
}

/// The root of the card, where the manifests are, is ".".
std::map<std::string, CardChanges> by_subfolder(const CardChanges& changes) {
  std::map<std::string, CardChanges> groups;
  for (const std::string& path : changes.written) groups[folder_of(path)].written.push_back(path);
  for (const std::string& path : changes.removed) groups[folder_of(path)].removed.push_back(path);
  return groups;
}

}  // namespace

std::vector<ManifestEntry> read_earlier_entries(const std::string& folder) {
  std::vector<ManifestEntry> entries = read_json_manifest(join_path(folder, kJsonManifestName));
  for (ManifestEntry& entry : read_json_manifest(join_path(folder, kJournalName))) {
    entries.push_back(std::move(entry));
  }
  return entries;
}

Staging::Staging(std::string folder)
    : folder_(std::move(folder)), staging_(join_path(folder_, kStagingName)) {
  lock_folder();
  signals_.emplace();
  remove_tree(staging_);
  if (::mkdir(staging_.c_str(), 0777) != 0) throw_system_error("write to", folder_);
}

Staging::~Staging() {
  remove_tree(staging_);
  if (made_folder_) ::rmdir(folder_.c_str());  // This fails, as it should, after a commit.
}

void Staging::lock_folder() {
  // The build that we wait for removes the folder if it made it and then failed.
  struct stat locked {};
  do {
    made_folder_ = !is_folder(folder_);
    make_folder(folder_);
    lock_ = FileDescriptor(::open(folder_.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    if (!lock_.is_open()) throw_system_error("open", folder_);
    // Where the file system has no locks, there is nothing better to do than go on.
    while (::flock(lock_.get(), LOCK_EX) != 0 && errno == EINTR) {
    }
  } while (::fstat(lock_.get(), &locked) == 0 && locked.st_nlink == 0 && !is_folder(folder_));
}

std::string Staging::staged_path(const std::string& path) const {
  return join_path(staging_, path);
}

NewFile Staging::create(const std::string& path) const {
  make_folder(folder_of(staged_path(path)));
  return {staged_path(path), join_path(folder_, path)};
}

void Staging::commit(const CardChanges& changes, const std::vector<ManifestEntry>& owned) const {
  const std::string journal = join_path(folder_, kJournalName);
  if (!changes.empty()) {
    std::map<std::string, CardChanges> groups = by_subfolder(changes);
    const CardChanges manifests = groups["."];
    groups.erase(".");
    for (const auto& [subfolder, group] : groups) {
      const std::string path = join_path(folder_, subfolder);
      if (::access(path.c_str(), W_OK) != 0 && errno != ENOENT) {
        throw_system_error("write to", path);
      }
      if (is_file(path)) throw Error("cannot make the folder " + path + ": a file has that name");
    }

    NewFile staged_journal = create(std::string(kJournalName));
    staged_journal.write(json_manifest(owned, {}, 0).bytes);
    staged_journal.finish();
    move_files({.written = {std::string(kJournalName)}});
    for (const auto& [subfolder, group] : groups) {
      if (!swap_folder(subfolder, group)) move_files(group);
    }
    move_files(manifests);
  }
  ::unlink(journal.c_str());
}

// Completes the staged folder with hard links to the files that stay, and exchanges the two in one
// step. Where that is impossible, as on FAT, the caller moves the files one by one.
bool Staging::swap_folder(const std::string& subfolder, const CardChanges& changes) const {
  const std::string live = join_path(folder_, subfolder);
  const std::string staged = staged_path(subfolder);
  struct stat status {};
  if (::lstat(live.c_str(), &status) != 0) return std::rename(staged.c_str(), live.c_str()) == 0;
  if (!S_ISDIR(status.st_mode) || changes.written.size() + changes.removed.size() == 1) {
    return false;
  }

  make_folder(staged);
  for (const std::string& name : list_folder(live)) {
    const std::string path = join_path(subfolder, name);
    if (std::ranges::count(changes.written, path) + std::ranges::count(changes.removed, path) > 0) {
      continue;
    }
    ::unlink(staged_path(path).c_str());
    if (::link(join_path(live, name).c_str(), staged_path(path).c_str()) != 0) return false;
  }
  return ::chmod(staged.c_str(), status.st_mode) == 0 &&
         ::renameat2(AT_FDCWD, staged.c_str(), AT_FDCWD, live.c_str(), RENAME_EXCHANGE) == 0;
}

void Staging::move_files(const CardChanges& changes) const {
  for (const std::string& path : changes.removed) {
    const std::string live = join_path(folder_, path);
    if (::unlink(live.c_str()) != 0) throw_system_error("remove", live);
  }
  for (const std::string& path : changes.written) {
    const std::string live = join_path(folder_, path);
    if (std::rename(staged_path(path).c_str(), live.c_str()) != 0) {
      throw_system_error("write", live);
    }
  }
}

}  // namespace patc
