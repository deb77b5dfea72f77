#include "app/window/tools/checks/check_run.h"

#include "app/testing/tester.h"

namespace serialglow {

CheckRun::CheckRun(ScenarioFile rubric, FirmwareChoice firmware, const std::function<void()>& progressed) {
    delivery_.setSingleShot(true);
    delivery_.callOnTimeout(progressed);
    thread_ = std::thread([this, rubric = std::move(rubric), firmware = std::move(firmware)] {
        QString error;
        try {
            run(rubric, firmware);
        } catch (const std::exception& failure) {
            error = failure.what();
        }
        report([&](Progress& progress) {
            progress.error = error;
            progress.hasEnded = true;
        });
    });
}

CheckRun::~CheckRun() {
    isCancelled_ = true;
    thread_.join();
}

CheckRun::Progress CheckRun::progress() const {
    const std::lock_guard lock(mutex_);
    return progress_;
}

void CheckRun::report(const std::function<void(Progress&)>& change) {
    const std::lock_guard lock(mutex_);
    change(progress_);
    QMetaObject::invokeMethod(&delivery_, "start", Qt::QueuedConnection);
}

void CheckRun::run(const ScenarioFile& rubric, FirmwareChoice firmware) {
    firmware.useBoardOf(rubric.info().board);
    firmware.opened = firmware.open(&isCancelled_);
    firmware.opened->required();
    Tester tester({.firmware = firmware, .isCancelled = [this] { return isCancelled_.load(); }});
    Preparation preparation;
    for (std::size_t check = 0; check < rubric.info().checks.size() && !isCancelled_; ++check) {
        const TestResult result = tester.run(rubric, check, preparation);
        if (result.outcome == TestResult::Outcome::BadInput)
            throw InputError("The rubric has a mistake. " + result.problem);
        report([&](Progress& progress) { progress.results.push_back(result); });
    }
}

} // namespace serialglow
