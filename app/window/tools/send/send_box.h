#pragma once

#include "app/window/common/controls.h"
#include "core/emulator/display_spec.h"

namespace serialglow {

/// Lets the user be the host. It takes BYTES as a scenario writes them, and remembers what was sent.
class SendBox final : public QWidget {
    Q_OBJECT

public:
    explicit SendBox(const QStringList& history);

    void setDisplay(const DisplaySpec& spec);
    /// The newest first.
    QStringList history() const;

Q_SIGNALS:
    void send(const serialglow::Bytes& bytes);
    void historyChanged();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void submit();

    QComboBox* entry_ =
        makeCombo("sendEntry", "Bytes to send: hex, binary or text in quotes. Up recalls earlier ones");
    QLabel* problem_ = plainLabel("sendProblem", true);
};

} // namespace serialglow
