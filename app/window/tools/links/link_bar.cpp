#include "app/window/tools/links/link_bar.h"

#include "app/links/pty/pty_port.h"
#include "app/links/serial/serial_port.h"
#include "app/window/tools/links/entry.h"
#include "core/emulator/display_spec.h"

namespace serialglow {

LinkBar::LinkBar(const Preferences& preferences) {
    using Id = LinkKind::Id;
    auto* copy = makeButton("copyPath", "Copy", "Copy the path");
    ptyPath_->setReadOnly(true);
    ptyPath_->setAccessibleName("Path of the virtual port");
    addPage(linkKind(Id::Pty).label, rowOf({ptyPath_, copy}, ptyPath_));
    connect(copy, &QToolButton::clicked, [this] { Q_EMIT copyWanted(ptyPath_->text()); });

    auto* refresh = makeButton("refreshPorts", "Refresh", "Look for serial ports again");
    auto* open = makeButton("openSerial", "Open", "Open this port");
    baud_->addItems(toQt(baudSetting("").choices));
    addPage(linkKind(Id::Serial).label,
            rowOf({serialName_, refresh, baud_, new QLabel("baud"), findRate_, open}, serialName_));
    onEntry(serialName_, [this] { choose(); });
    onEntry(baud_, [this] { Q_EMIT baudChosen(baud_->currentText()); });
    serialName_->setEditText(preferences.lastAddress(linkKind(Id::Serial)));
    connect(refresh, &QToolButton::clicked, this, &LinkBar::refreshPorts);
    connect(findRate_, &QToolButton::clicked, this, &LinkBar::rateWanted);
    connect(open, &QToolButton::clicked, this, &LinkBar::choose);

    addTcpPage(linkKind(Id::Tcp), tcpAddress_, "listen", preferences);
    addTcpPage(linkKind(Id::Rfc2217), rfc2217Address_, "listenRfc2217", preferences);

    addPage(linkKind(Id::Firmware).label, firmware_);
    addPage("Example firmware", example_);
    firmware_->showChoice(preferences.firmware());
    for (FirmwarePage* page : {firmware_, example_}) {
        connect(page, &FirmwarePage::changed, this, &LinkBar::choose);
        connect(page, &FirmwarePage::programWanted, this, &LinkBar::programWanted);
    }

    if (!os::hasPtys())
        kind_->removeItem(static_cast<int>(Page::Pty));

    auto* label = new QLabel("&Link");
    label->setBuddy(kind_);
    setLayout(rowOf({label, kind_, pages_}, pages_));
    layout()->setContentsMargins(spacing, 1, spacing / 2, 2);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    pages_->setMinimumWidth(200); // Or a narrow window would hide the whole bar behind an arrow.
    connect(kind_, &QComboBox::currentIndexChanged, [this] {
        pages_->setCurrentIndex(static_cast<int>(chosenPage()));
        if (chosenPage() == Page::Serial)
            refreshPorts();
    });
    connect(kind_, &QComboBox::activated, this, &LinkBar::choose);
}

void LinkBar::addPage(const QString& title, QWidget* page) {
    kind_->addItem(title, pages_->addWidget(page));
}

LinkBar::Page LinkBar::chosenPage() const {
    return static_cast<Page>(kind_->currentData().toInt());
}

void LinkBar::addPage(const QString& title, QLayout* content) {
    auto* page = new QWidget;
    page->setLayout(content);
    addPage(title, page);
}

void LinkBar::addTcpPage(const LinkKind& kind, QLineEdit* address, const char* buttonName,
                         const Preferences& preferences) {
    const QString title = kind.label;
    auto* listen = makeButton(buttonName, "Listen", "Listen on this port");
    address->setText(tcpText(parseTcpChoice(preferences.lastAddress(kind))));
    address->setAccessibleName(title + " address");
    addPage(title, rowOf({address, listen}, address));
    connect(address, &QLineEdit::returnPressed, this, &LinkBar::choose);
    connect(listen, &QToolButton::clicked, this, &LinkBar::choose);
}

void LinkBar::refreshPorts() {
    const QString name = serialName();
    serialName_->clear();
    for (const ListedPort& port : listPorts())
        serialName_->addItem(nameAndDescription(port), port.name);
    // Nothing is picked for the user: opening a port can reset whatever is on it.
    showSerialName(name);
    serialName_->lineEdit()->setPlaceholderText(serialName_->count() == 0
                                                    ? "No ports found; type a name or a path"
                                                    : "Pick a port, or type a name or a path");
}

QString LinkBar::serialName() const {
    const int listed = serialName_->findText(serialName_->currentText());
    return listed >= 0 ? serialName_->itemData(listed).toString() : serialName_->currentText().trimmed();
}

void LinkBar::showSerialName(const QString& name) {
    const int listed = serialName_->findData(name);
    showEntry(serialName_, listed >= 0 ? serialName_->itemText(listed) : name);
}

void LinkBar::choose() {
    try {
        switch (chosenPage()) {
        case Page::Pty:
            Q_EMIT chosen(pty_);
            break;
        case Page::Serial:
            Q_EMIT chosen(SerialChoice{serialName()});
            break;
        case Page::Tcp:
            Q_EMIT chosen(linkKind(LinkKind::Id::Tcp).parse(tcpAddress_->text()));
            break;
        case Page::Rfc2217:
            Q_EMIT chosen(linkKind(LinkKind::Id::Rfc2217).parse(rfc2217Address_->text()));
            break;
        case Page::Firmware:
            Q_EMIT chosen(firmware_->choice());
            break;
        case Page::Example:
            Q_EMIT chosen(example_->choice());
            break;
        }
    } catch (const InputError& error) {
        Q_EMIT mistake(error.what());
    }
}

void LinkBar::showChoice(const LinkChoice& choice) {
    const auto show = [&](Page page) { kind_->setCurrentIndex(kind_->findData(static_cast<int>(page))); };
    std::visit(Overloaded{
                   [](const NoLink&) {},
                   [&](const PtyChoice& pty) {
                       pty_ = pty;
                       show(Page::Pty);
                   },
                   [&](const SerialChoice& serial) {
                       show(Page::Serial);
                       if (serial.name.isEmpty())
                           serialName_->setFocus();
                       else
                           showSerialName(serial.name);
                   },
                   [&](const TcpChoice& tcp) {
                       const bool isRaw = tcp.protocol == TcpChoice::Protocol::Raw;
                       (isRaw ? tcpAddress_ : rfc2217Address_)->setText(tcpText(tcp));
                       show(isRaw ? Page::Tcp : Page::Rfc2217);
                   },
                   [&](const FirmwareChoice& firmware) {
                       (isExample(firmware) ? example_ : firmware_)->showChoice(firmware);
                       show(isExample(firmware) ? Page::Example : Page::Firmware);
                   },
               },
               choice);
    pages_->setCurrentIndex(static_cast<int>(chosenPage()));
}

void LinkBar::showStatus(const LinkStatus& status) {
    findRate_->setEnabled(status.isCable && status.state == LinkStatus::State::Connected &&
                          !status.isFindingBaud);
    if (std::exchange(shownAddress_, status.address) == status.address)
        return;
    const auto page = chosenPage();
    if (page == Page::Pty)
        ptyPath_->setText(status.address);
    else if ((page == Page::Tcp || page == Page::Rfc2217) &&
             !status.address.isEmpty()) // With the port that a 0 picked.
        (page == Page::Tcp ? tcpAddress_ : rfc2217Address_)->setText(status.address);
}

void LinkBar::showBaud(const QString& baud) {
    showEntry(baud_, baud);
}

} // namespace serialglow

#include "moc_link_bar.cpp"
