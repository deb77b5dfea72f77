#include "app/window/link_bar.h"

#include "app/links/port_list.h"
#include "core/display_spec.h"

#include <QClipboard>
#include <QGuiApplication>

namespace serialglow {
namespace {

/// A choice from the list or a typed one. Enter on a listed value would otherwise count twice.
template <typename Handler>
void onEntry(QComboBox* combo, Handler handler) {
    combo->setEditable(true);
    combo->setInsertPolicy(QComboBox::NoInsert);
    combo->setCompleter(nullptr);
    QObject::connect(combo, &QComboBox::activated, handler);
    QObject::connect(combo->lineEdit(), &QLineEdit::returnPressed, [combo, handler] {
        if (combo->findText(combo->currentText()) < 0)
            handler();
    });
}

} // namespace

LinkBar::LinkBar(const Preferences& preferences, QAction* openFirmware) {
    auto* copy = makeButton("copyPath", "Copy", "Copy the path");
    ptyPath_->setReadOnly(true);
    ptyPath_->setAccessibleName("Path of the virtual port");
    addPage("Virtual port", rowOf({ptyPath_, copy}, ptyPath_));
    connect(copy, &QToolButton::clicked, [this] { QGuiApplication::clipboard()->setText(ptyPath_->text()); });

    auto* refresh = makeButton("refreshPorts", "Refresh", "Look for serial ports again");
    auto* open = makeButton("openSerial", "Open", "Open this port");
    baud_->addItems(toQt(baudSetting("").choices));
    addPage("Serial port", rowOf({serialName_, refresh, baud_, new QLabel("baud"), open}, serialName_));
    onEntry(serialName_, [this] { choose(); });
    onEntry(baud_, [this] { Q_EMIT baudChosen(baud_->currentText()); });
    serialName_->setEditText(preferences.serial().name);
    connect(refresh, &QToolButton::clicked, this, &LinkBar::refreshPorts);
    connect(open, &QToolButton::clicked, this, &LinkBar::choose);

    addTcpPage("TCP", tcpAddress_, "listen", preferences.tcp(TcpChoice::Protocol::Raw));
    addTcpPage("RFC 2217", rfc2217Address_, "listenRfc2217", preferences.tcp(TcpChoice::Protocol::Rfc2217));

    firmwarePath_->setReadOnly(true);
    firmwarePath_->setAccessibleName("Program file");
    firmwarePath_->setPlaceholderText("Drop a program or its folder on the window");
    cpuHz_->addItems({"1000000", "3686400", "8000000", "11059200", "16000000"});
    wiring_->addItems({"Switches on port A", "Switches on port B", "Switches on port C", "Switches on port D",
                       "SW0, SW1 on PD2, PD3", "Find the switches"});
    addPage("Firmware", rowOf({firmwarePath_, buttonFor(openFirmware), cpuHz_, new QLabel("Hz"), wiring_},
                              firmwarePath_));
    onEntry(cpuHz_, [this] { choose(); });
    connect(wiring_, &QComboBox::activated, [this] { Q_EMIT wiringChosen(firmware()); });
    showChoice(preferences.firmware());

    auto* label = new QLabel("&Link");
    label->setBuddy(kind_);
    setLayout(rowOf({label, kind_, pages_}, pages_));
    layout()->setContentsMargins(4, 0, 4, 0);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    connect(kind_, &QComboBox::currentIndexChanged, [this](int index) {
        pages_->setCurrentIndex(index);
        if (static_cast<Page>(index) == Page::Serial)
            refreshPorts();
    });
    connect(kind_, &QComboBox::activated, this, &LinkBar::choose);
}

void LinkBar::addPage(const QString& title, QLayout* content) {
    auto* page = new QWidget;
    page->setLayout(content);
    pages_->addWidget(page);
    kind_->addItem(title);
}

void LinkBar::addTcpPage(const QString& title, QLineEdit* address, const char* buttonName,
                         const TcpChoice& choice) {
    auto* listen = makeButton(buttonName, "Listen", "Listen on this port");
    address->setText(tcpText(choice));
    address->setAccessibleName(title + " address");
    addPage(title, rowOf({address, listen}, address));
    connect(address, &QLineEdit::returnPressed, this, &LinkBar::choose);
    connect(listen, &QToolButton::clicked, this, &LinkBar::choose);
}

void LinkBar::refreshPorts() {
    const QString typed = serialName_->currentText();
    serialName_->clear();
    for (const ListedPort& port : listPorts()) {
        serialName_->addItem(port.name);
        serialName_->setItemData(serialName_->count() - 1, plainToolTip(port.description), Qt::ToolTipRole);
    }
    // Nothing is picked for the user: opening a port can reset whatever is on it.
    serialName_->setCurrentIndex(serialName_->findText(typed));
    serialName_->setEditText(typed);
    serialName_->lineEdit()->setPlaceholderText(serialName_->count() == 0
                                                    ? "No ports found; type a name or a path"
                                                    : "Pick a port, or type a name or a path");
}

FirmwareChoice LinkBar::firmware() const {
    BoardSetup board = board_;
    board.cpuHz = std::clamp(cpuHz_->currentText().toUInt(), BoardSetup::slowestHz, BoardSetup::fastestHz);
    board.wiring = static_cast<SwitchWiring>(wiring_->currentIndex());
    return {firmwarePath_->text(), board};
}

void LinkBar::choose() {
    const auto unlessEmpty = [](const QString& text, const LinkChoice& choice) {
        return text.isEmpty() ? NoLink{} : choice;
    };
    try {
        switch (static_cast<Page>(kind_->currentIndex())) {
        case Page::Pty:
            Q_EMIT chosen(pty_);
            break;
        case Page::Serial:
            Q_EMIT chosen(unlessEmpty(serialName_->currentText().trimmed(),
                                      SerialChoice{serialName_->currentText().trimmed()}));
            break;
        case Page::Tcp:
            Q_EMIT chosen(parseTcpChoice(tcpAddress_->text()));
            break;
        case Page::Rfc2217:
            Q_EMIT chosen(parseTcpChoice(rfc2217Address_->text(), TcpChoice::Protocol::Rfc2217));
            break;
        case Page::Firmware:
            if (firmware().board.cpuHz != cpuHz_->currentText().toUInt())
                throw InputError("The clock must be a whole number of hertz from 32768 to 32000000");
            Q_EMIT chosen(unlessEmpty(firmwarePath_->text(), firmware()));
            break;
        }
    } catch (const InputError& error) {
        Q_EMIT mistake(error.what());
    }
}

void LinkBar::showChoice(const LinkChoice& choice) {
    const auto show = [&](Page page) { kind_->setCurrentIndex(static_cast<int>(page)); };
    std::visit(Overloaded{
                   [](const NoLink&) {},
                   [&](const PtyChoice& pty) {
                       pty_ = pty;
                       show(Page::Pty);
                   },
                   [&](const SerialChoice& serial) {
                       serialName_->setEditText(serial.name);
                       show(Page::Serial);
                   },
                   [&](const TcpChoice& tcp) {
                       const bool isRaw = tcp.protocol == TcpChoice::Protocol::Raw;
                       (isRaw ? tcpAddress_ : rfc2217Address_)->setText(tcpText(tcp));
                       show(isRaw ? Page::Tcp : Page::Rfc2217);
                   },
                   [&](const FirmwareChoice& firmware) {
                       firmwarePath_->setText(firmware.path);
                       board_ = firmware.board;
                       cpuHz_->setCurrentIndex(cpuHz_->findText(QString::number(board_.cpuHz)));
                       cpuHz_->setEditText(QString::number(board_.cpuHz));
                       wiring_->setCurrentIndex(static_cast<int>(board_.wiring));
                       show(Page::Firmware);
                   },
               },
               choice);
    pages_->setCurrentIndex(kind_->currentIndex());
}

void LinkBar::showStatus(const LinkStatus& status) {
    if (std::exchange(shownAddress_, status.address) == status.address)
        return;
    const auto page = static_cast<Page>(kind_->currentIndex());
    if (page == Page::Pty)
        ptyPath_->setText(status.address);
    else if ((page == Page::Tcp || page == Page::Rfc2217) &&
             !status.address.isEmpty()) // With the port that a 0 picked.
        (page == Page::Tcp ? tcpAddress_ : rfc2217Address_)->setText(status.address);
}

void LinkBar::showBaud(const QString& baud) {
    baud_->setCurrentIndex(baud_->findText(baud));
    baud_->setEditText(baud);
}

} // namespace serialglow
