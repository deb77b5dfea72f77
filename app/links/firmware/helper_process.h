#pragma once

#include "app/avr/protocol.h"

#include <QProcess>

namespace serialglow {

/// The serialglow-avr process. Its calls block, and throw LinkError if it is missing or has died.
class HelperProcess {
public:
    HelperProcess(const Program& program, std::uint32_t cpuHz);
    ~HelperProcess();

    avr::Response exchange(const avr::Request& request);

private:
    QProcess process_;
};

} // namespace serialglow
