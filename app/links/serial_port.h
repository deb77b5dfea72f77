#pragma once

#include "app/links/error_marks.h"
#include "app/links/port.h"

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
    void setLine(const LineFormat& line) override;
    void setHandshake(bool positive) override;
    bool isRealLine() const override { return true; }

private:
    void open(const QString& name);
    bool applyLine();
    QString whyNotOpen(const QString& name) const;
    QString whyNotThisLine(const QString& name) const;
    void readPort();
    void onError(QSerialPort::SerialPortError error);
    void loseSoon(const QString& why);
    void lose(const QString& why);
    void retry();

    PortClient& client_;
    QString name_;
    QString serialNumber_;
    LineFormat line_;
    QSerialPort port_;
    std::unique_ptr<QObject> hangUpWatch_;
    QTimer retry_;
    QString whyLost_;
    bool adjusting_ = false; // Errors meanwhile are answered by the call that caused them.
    bool marksErrors_ = false;
    ErrorMarkDecoder decoder_;
    LineErrorCounts accounted_;
    std::vector<Symbol> symbols_;
};

/// "ttyUSB0 (FT232R USB UART), ttyS0", for messages.
QString presentPortsText();

} // namespace serialglow
