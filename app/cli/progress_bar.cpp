#include "app/cli/progress_bar.h"

#include "app/platform/console.h"

namespace serialglow {

ProgressBar::~ProgressBar() {
    if (os::errorsGoToTerminal())
        os::write(os::Stream::Errors, "\r\x1B[K");
}

void ProgressBar::show(int done, int count) {
    constexpr int width = 30;
    constexpr int millisecondsBetweenLines = 10'000;
    const std::string numbers = std::to_string(done) + "/" + std::to_string(count);
    if (os::errorsGoToTerminal()) {
        const auto filled = static_cast<std::size_t>(width * done / count);
        os::write(os::Stream::Errors, "\r" + activity_ + " [" + std::string(filled, '#') +
                                          std::string(width - filled, '.') + "] " + numbers);
    } else if (inLogs_ == InLogs::LineEveryTenSeconds &&
               (!sinceLine_.isValid() || sinceLine_.hasExpired(millisecondsBetweenLines))) {
        sinceLine_.start();
        os::write(os::Stream::Errors, activity_ + " " + numbers + "\n");
    }
}

} // namespace serialglow
