#pragma once

#include <cstddef>
#include <functional>

namespace serialglow {

/// Calls `work` for each index below `count`, on up to `jobs` threads. Meanwhile this thread calls `progress`
/// with the number that are done. An interrupt or an exception ends it early, and the exception is rethrown.
void runInParallel(std::size_t count, int jobs, const std::function<void(std::size_t)>& work,
                   const std::function<void(int)>& progress);

} // namespace serialglow
