#pragma once

#include "app/simulation/firmware_choice.h"

#include <QComboBox>
#include <QLineEdit>
#include <QToolButton>

namespace serialglow {

/// Chooses a program with its crystal and wiring. The example has a separate page, so that the user's page
/// keeps its values.
class FirmwarePage final : public QWidget {
    Q_OBJECT

public:
    enum class Owner : std::uint8_t { Users, Example };

    explicit FirmwarePage(Owner owner);

    void showChoice(const FirmwareChoice& choice);
    /// Throws InputError.
    FirmwareChoice choice() const;

Q_SIGNALS:
    void changed();
    void programWanted();

private:
    Owner owner_;
    BoardSetup board_; // Keeps the values that only the command line can set.
    QLineEdit* path_;
    QComboBox* cpuHz_;
    QComboBox* wiring_;
};

} // namespace serialglow
