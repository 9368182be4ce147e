#include "program/process.h"

#include <fcntl.h>
#include <unistd.h>

#include <malloc.h>
#include <cstdlib>
#include <string_view>
#include <thread>
#include <vector>

namespace foilfem {
namespace {

bool was_launched_by_mpi() {
  return std::getenv("OMPI_COMM_WORLD_SIZE") != nullptr || std::getenv("PMIX_RANK") != nullptr ||
         std::getenv("PMI_RANK") != nullptr;
}

/// With a heap for each thread, what one has freed is lost to the others.
void share_heaps() {
#ifdef M_ARENA_MAX
  mallopt(M_ARENA_MAX, static_cast<int>((std::thread::hardware_concurrency() + 1) / 2));
#endif
}

/// A lone process saves 0.3 s if MPI starts no daemon, and probes for no networks and devices. The
/// variables last only while this lives, so that no command of a .geo script inherits them.
class ShortStart {
 public:
  ShortStart() {
    if (was_launched_by_mpi()) {
      return;
    }
    set("OMPI_MCA_pml", "ob1");
    set("OMPI_MCA_btl", "self");
    set("OMPI_MCA_ess_singleton_isolated", "1");
    set("HWLOC_COMPONENTS", "no_os,stop");
    set("HWLOC_PLUGINS_BLACKLIST", "hwloc_gl hwloc_opencl hwloc_pci hwloc_xml_libxml");
    // All such processes would share one session folder, and remove it under each other's feet.
    set("OMPI_MCA_orte_create_session_dirs", "0");
  }

  ~ShortStart() {
    for (const char* name : names_) {
      unsetenv(name);
    }
  }

  ShortStart(const ShortStart&) = delete;
  ShortStart& operator=(const ShortStart&) = delete;

 private:
  void set(const char* name, const char* value) {
    if (std::getenv(name) == nullptr) {
      setenv(name, value, 0);
      names_.push_back(name);
    }
  }

  std::vector<const char*> names_;
};

}  // namespace

// setenv would not last: the C library has yet to take over the environment.
void keep_openmp_from_binding(char** variables) {
  for (; *variables != nullptr; ++variables) {
    for (const std::string_view start : {"OMP_PROC_BIND=", "OMP_PLACES=", "GOMP_CPU_AFFINITY="}) {
      if (std::string_view(*variables).substr(0, start.size()) == start) {
        *variables = const_cast<char*>("OMP_PROC_BIND=false");
      }
    }
  }
}

void hold_closed_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0) {
      open("/dev/null", O_RDONLY);  // it gets the lowest free number
    }
  }
}

std::unique_ptr<Environment> start_tuned_environment(int& argc, char**& argv) {
  share_heaps();
  const ShortStart short_start;
  return std::make_unique<Environment>(argc, argv);
}

}  // namespace foilfem
