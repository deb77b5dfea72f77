#pragma once

#include "app/links/port.h"
#include "app/links/serial/error_marks.h"
#include "app/links/serial/port_list.h"

#include <QSerialPort>
#include <QTimer>

namespace serialglow {

/// A serial port through QSerialPort. It survives being unplugged.
class SerialPort final : public Port {
public:
    SerialPort(const QString& name, const LineFormat& line, PortClient& client);
    ~SerialPort() override;

    LinkStatus status() const override;
    void write(std::span<const std::uint8_t> bytes) override;
    void readWaiting() override;
    void setLine(const LineFormat& line) override;
    void setHandshake(bool positive) override;
    bool isRealLine() const override { return true; }

private:
    /// Throws LinkError if the port is there and cannot be used.
    bool openIfPresent();
    bool applyLine();
    QString whyNotOpen() const;
    QString whyNotThisLine() const;
    void readPort();
    void onError(QSerialPort::SerialPortError error);
    void loseSoon(const QString& why);
    void lose(const QString& why);
    void retry();
    /// Switches to the adapter's present name. Returns false while the adapter is unplugged.
    bool followAdapter(AdapterIdentity& adapter);
    void explainLoss(const QString& why);

    PortClient& client_;
    QString name_;
    QString path_;
    std::optional<AdapterIdentity> adapter_;
    LineFormat line_;
    QSerialPort port_;
    std::unique_ptr<QObject> hangUpWatch_;
    QTimer retry_;
    QString whyLost_;
    bool adjusting_ = false; // While this is set, the call that caused an error handles it.
    bool marksErrors_ = false;
    ErrorMarkDecoder decoder_;
    std::vector<UartChar> characters_;
};

} // namespace serialglow
