#pragma once

#include <cstddef>
#include <functional>

// Loops on Boost.Asio's pool of threads. These sleep while they wait, whereas OpenMP's spin, which
// on a busy machine takes the time from those that work.
namespace foilfem {

/// Calls `work` for each number below `count`. The caller takes part in its own loop, and so never
/// waits for a free thread. If any call throws, so does this, once all ended.
void run_on_pool(std::size_t count, const std::function<void(std::size_t)>& work,
                 std::size_t threads);

}  // namespace foilfem
