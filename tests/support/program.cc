#include "support/program.h"

#include <sys/wait.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>

#include "foilfem/physics/input_error.h"

namespace foilfem {
namespace {

namespace fs = std::filesystem;

std::string shell_word(const std::string& text) {
  std::string word = " '";
  for (const char character : text) {
    word += character == '\'' ? "'\\''" : std::string(1, character);
  }
  return word + "'";
}

/// The environment starts empty but for the paths: a test that has started MPI itself holds
/// variables that would make the program join that job.
std::string launcher(int ranks) {
  std::string command =
      R"(env -i PATH="$PATH" HOME="$HOME" LD_LIBRARY_PATH="$LD_LIBRARY_PATH" TMPDIR="${TMPDIR:-/tmp}")"
      R"( ASAN_OPTIONS="$ASAN_OPTIONS" OPENBLAS_NUM_THREADS=1)";
  if (ranks > 1) {
    command +=
        " OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1"
        " OMPI_MCA_rmaps_base_oversubscribe=1 OMPI_MCA_mpi_yield_when_idle=1";
    command += shell_word(FOILFEM_MPIEXEC) + " -n " + std::to_string(ranks);
  }
  return command + shell_word(FOILFEM_PROGRAM);
}

std::vector<std::string> split(const std::string& text, char separator) {
  std::vector<std::string> parts;
  std::istringstream stream(text);
  for (std::string part; std::getline(stream, part, separator);) {
    parts.push_back(part);
  }
  return parts;
}

}  // namespace

TemporaryFolder::TemporaryFolder() {
  std::string name = (fs::temp_directory_path() / "foilfem-test-XXXXXX").string();
  if (mkdtemp(name.data()) == nullptr) {
    throw std::runtime_error("cannot create " + name);
  }
  path_ = name;
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

std::string read_text(const fs::path& file) {
  const std::ifstream stream(file, std::ios::binary);
  if (!stream) {
    throw std::runtime_error("cannot read " + file.string());
  }
  std::ostringstream text;
  text << stream.rdbuf();
  return text.str();
}

void write_text(const fs::path& file, const std::string& text) {
  std::ofstream stream(file, std::ios::binary);
  if (!(stream << text << std::flush)) {
    throw std::runtime_error("cannot write " + file.string());
  }
}

FolderContents contents_of(const fs::path& folder) {
  FolderContents contents;
  for (const fs::path& path : fs::recursive_directory_iterator(folder)) {
    contents[path.lexically_relative(folder)] = fs::is_directory(path) ? "" : read_text(path);
  }
  return contents;
}

ProgramRun run_foilfem(const std::vector<std::string>& arguments, int ranks) {
  return run_command(launcher(ranks), arguments);
}

ProgramRun run_command(std::string command, const std::vector<std::string>& arguments) {
  const TemporaryFolder streams;
  for (const std::string& argument : arguments) {
    command += shell_word(argument);
  }
  command +=
      " </dev/null >" + shell_word(streams / "output") + " 2>" + shell_word(streams / "errors");
  const int status = std::system(command.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
          read_text(streams / "output"), read_text(streams / "errors")};
}

std::string fault_of(const std::function<void()>& read) {
  try {
    read();
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

std::vector<double> csv_column(const std::string& table, const std::string& header) {
  const std::vector<std::string> lines = split(table, '\n');
  const std::vector<std::string> headers = split(lines.at(0), ',');
  const auto found = std::find(headers.begin(), headers.end(), header);
  if (found == headers.end()) {
    throw std::runtime_error("no column " + header + " in " + lines[0]);
  }
  std::vector<double> column;
  for (std::size_t row = 1; row < lines.size(); ++row) {
    column.push_back(std::stod(split(lines[row], ',').at(found - headers.begin())));
  }
  return column;
}

}  // namespace foilfem
