#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <string>
#include <vector>

namespace foilfem {

/// A new, empty folder that goes away with all that it holds.
class TemporaryFolder {
 public:
  TemporaryFolder();
  ~TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  std::filesystem::path operator/(const std::string& name) const { return path_ / name; }

 private:
  std::filesystem::path path_;
};

std::string read_text(const std::filesystem::path& file);
void write_text(const std::filesystem::path& file, const std::string& text);

/// Everything below a folder, by relative path. A folder's text is empty.
using FolderContents = std::map<std::string, std::string>;
FolderContents contents_of(const std::filesystem::path& folder);

struct ProgramRun {
  int status = 0;
  std::string output;
  std::string errors;
};

/// Runs the built program, under mpiexec for more than one rank.
ProgramRun run_foilfem(const std::vector<std::string>& arguments, int ranks = 1);

/// Runs a command of the shell, with each argument added as one word.
ProgramRun run_command(std::string command, const std::vector<std::string>& arguments);

/// The message of the InputError that reading throws, or "no error".
std::string fault_of(const std::function<void()>& read);

/// The numbers under a header in CSV text without quoted cells. Throws if there is no such header.
std::vector<double> csv_column(const std::string& table, const std::string& header);

}  // namespace foilfem
