#include "app/testing/parallel.h"

#include "app/platform/interrupts.h"

#include <algorithm>
#include <atomic>
#include <thread>
#include <vector>

namespace serialglow {

void runInParallel(std::size_t count, int jobs, const std::function<void(std::size_t)>& work,
                   const std::function<void(int)>& progress) {
    std::atomic<std::size_t> next = 0;
    std::atomic<std::size_t> done = 0;
    std::atomic<bool> hasError = false;
    std::exception_ptr error;
    const auto goesOn = [&] { return !hasError && !os::interrupted(); };
    const auto takeWork = [&] {
        try {
            for (std::size_t index = next++; index < count && goesOn(); index = next++) {
                work(index);
                ++done;
            }
        } catch (const std::exception&) {
            if (!hasError.exchange(true))
                error = std::current_exception();
        }
    };
    std::vector<std::thread> workers(std::min(static_cast<std::size_t>(jobs), count));
    for (std::thread& worker : workers)
        worker = std::thread(takeWork);
    for (; done < count && goesOn(); std::this_thread::sleep_for(std::chrono::milliseconds(50)))
        progress(static_cast<int>(done));
    for (std::thread& worker : workers)
        worker.join();
    if (error)
        std::rethrow_exception(error);
}

} // namespace serialglow
