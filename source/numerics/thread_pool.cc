#include "numerics/thread_pool.h"

#include <pthread.h>

#include <algorithm>
#include <atomic>
#include <boost/asio/post.hpp>
#include <boost/asio/thread_pool.hpp>
#include <future>
#include <memory>
#include <utility>
#include <vector>

namespace foilfem {
namespace {

constexpr std::size_t slices_per_thread = 8;

/// The pool is left alone at the end, since a library may call exit() from one of its threads. A
/// forked child has none of those threads, and starts its own.
boost::asio::thread_pool& pool_of(std::size_t threads) {
  static boost::asio::thread_pool* pool = nullptr;
  static std::size_t size = 0;
  [[maybe_unused]] static const int registration =
      pthread_atfork(nullptr, nullptr, [] { pool = nullptr; });
  if (pool == nullptr || size != threads) {
    delete std::exchange(pool, nullptr);
    pool = new boost::asio::thread_pool(threads);
    size = threads;
  }
  return *pool;
}

struct Slices {
  std::vector<std::packaged_task<void()>> tasks;
  std::atomic<std::size_t> started = 0;

  void run_unstarted() {
    for (std::size_t k = started++; k < tasks.size(); k = started++) {
      tasks[k]();
    }
  }
};

}  // namespace

void run_on_pool(std::size_t count, const std::function<void(std::size_t)>& work,
                 std::size_t threads) {
  const auto slices = std::make_shared<Slices>();
  const std::size_t slice_count = std::min(count, slices_per_thread * threads);
  std::vector<std::future<void>> ends;
  for (std::size_t slice = 0; slice < slice_count; ++slice) {
    slices->tasks.emplace_back([=, &work] {
      const std::size_t end = (slice + 1) * count / slice_count;
      for (std::size_t k = slice * count / slice_count; k < end; ++k) {
        work(k);
      }
    });
    ends.push_back(slices->tasks.back().get_future());
  }

  // The caller works too, since a sleeping thread may take longer to wake than the work does.
  for (std::size_t k = 1; k < std::min(threads, slice_count); ++k) {
    boost::asio::post(pool_of(threads - 1), [slices] { slices->run_unstarted(); });
  }
  slices->run_unstarted();
  // The last slice first: it ends last, so that this thread wakes only once.
  std::for_each(ends.rbegin(), ends.rend(), [](const std::future<void>& end) { end.wait(); });
  for (std::future<void>& end : ends) {
    end.get();
  }
}

}  // namespace foilfem
