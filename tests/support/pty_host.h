#pragma once

#include "core/scenario/tokens.h"

#include <QTest>

#include <fcntl.h>
#include <unistd.h>

namespace serialglow::test {

/// A host on a virtual port.
class PtyHost {
public:
    explicit PtyHost(const QString& path)
        : descriptor_(::open(qPrintable(path), O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC)) {}
    ~PtyHost() { ::close(descriptor_); }
    PtyHost(const PtyHost&) = delete;
    PtyHost& operator=(const PtyHost&) = delete;

    /// How many bytes the port took.
    ssize_t write(const Bytes& bytes) const { return ::write(descriptor_, bytes.data(), bytes.size()); }
    void send(const char* bytes) const { QVERIFY(write(parseBytes(bytes)) > 0); }

    /// All replies so far.
    QString replies() {
        for (std::uint8_t byte = 0; ::read(descriptor_, &byte, 1) == 1;)
            replies_.push_back(byte);
        return QString::fromStdString(hexText(replies_));
    }

private:
    int descriptor_;
    Bytes replies_;
};

} // namespace serialglow::test
