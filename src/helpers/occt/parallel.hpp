/* Burin's pool of threads, for code that throws. */
#pragma once

extern "C" {
#include "base/parallel.h"
}

#include <Standard_Failure.hxx>

#include <exception>
#include <functional>
#include <vector>

namespace burin
{

/* What `run` throws, or null. Running out of memory in the pool unwinds too, and must pass. */
inline std::exception_ptr failure_of(const std::function<void()> &run)
{
    try {
        run();
    } catch (const Standard_Failure &) {
        return std::current_exception();
    } catch (const std::exception &) {
        return std::current_exception();
    }
    return nullptr;
}

/* Runs every task, and then throws what the first to fail threw. */
inline void parallel_for(size_t n_tasks, const std::function<void(size_t)> &run)
{
    std::vector<std::exception_ptr> failures(n_tasks);
    auto guarded = [&](size_t task) { failures[task] = failure_of([&] { run(task); }); };
    burin_parallel_for(
        n_tasks,
        [](void *context, size_t task, unsigned) {
            (*static_cast<decltype(guarded) *>(context))(task);
        },
        &guarded);
    for (const std::exception_ptr &failure : failures) {
        if (failure)
            std::rethrow_exception(failure);
    }
}

} // namespace burin
