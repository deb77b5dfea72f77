#pragma once

#include "app/link_choice.h"
#include "app/window/controls.h"
#include "app/window/preferences.h"

#include <QLineEdit>
#include <QStackedWidget>

namespace serialglow {

/// Picks where bytes come from.
class LinkBar final : public QWidget {
    Q_OBJECT

public:
    LinkBar(const Preferences& preferences, QAction* openFirmware);

    /// Shows a choice that was made elsewhere.
    void showChoice(const LinkChoice& choice);
    void showStatus(const LinkStatus& status);
    void showBaud(const QString& baud);
    /// The program, clock and wiring as they stand in the bar.
    FirmwareChoice firmware() const;

Q_SIGNALS:
    void chosen(const serialglow::LinkChoice& choice);
    void baudChosen(const QString& baud);
    void wiringChosen(const serialglow::FirmwareChoice& choice);
    void mistake(const QString& text);

private:
    enum class Page : std::uint8_t { Pty, Serial, Tcp, Rfc2217, Firmware };

    void addPage(const QString& title, QLayout* content);
    void addTcpPage(const QString& title, QLineEdit* address, const char* buttonName,
                    const TcpChoice& choice);
    void refreshPorts();
    void choose();

    QComboBox* kind_ = makeCombo("linkKind", "Where the bytes come from");
    QStackedWidget* pages_ = new QStackedWidget;
    PtyChoice pty_;
    BoardSetup board_; // For what only the command line sets.
    QLineEdit* ptyPath_ = described(new QLineEdit, "ptyPath", "Open this path as a serial port");
    QComboBox* serialName_ = makeCombo("serialName", "A serial port's name or path");
    QComboBox* baud_ = makeCombo("serialBaud", "Baud rate");
    QLineEdit* tcpAddress_ =
        described(new QLineEdit, "tcpAddress", "[ADDRESS:]PORT to listen on; 0 picks a free port");
    QLineEdit* rfc2217Address_ =
        described(new QLineEdit, "rfc2217Address",
                  "[ADDRESS:]PORT for a whole serial port over TCP; 0 picks a free port");
    QLineEdit* firmwarePath_ =
        described(new QLineEdit, "firmwarePath", "It is loaded again whenever it is rebuilt");
    QComboBox* cpuHz_ = makeCombo("cpuHz", "The CPU's clock in hertz");
    QComboBox* wiring_ = makeCombo("wiring", "Where SW0 to SW7 are wired to");
    QString shownAddress_;
};

} // namespace serialglow
