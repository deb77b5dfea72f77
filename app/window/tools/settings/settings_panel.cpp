#include "app/window/tools/settings/settings_panel.h"

#include <QFormLayout>
#include <QLineEdit>

namespace serialglow {

void SettingsPanel::showSettings(const Settings& settings) {
    if (std::exchange(spec_, &settings.spec()) != &settings.spec())
        build(*spec_);
    for (const Assignment& setting : settings.all()) {
        auto* combo = widget()->findChild<QComboBox*>("setting-" + toQt(setting.name));
        combo->setCurrentIndex(combo->findText(toQt(setting.value)));
        combo->setEditText(toQt(setting.value));
    }
}

void SettingsPanel::build(const DisplaySpec& spec) {
    auto* page = new QWidget;
    auto* form = new QFormLayout(page);
    for (const SettingSpec& setting : spec.settings) {
        const std::string name(setting.name);
        auto* combo = makeCombo(("setting-" + name).c_str(), toQt(setting.help), toQt(setting.choices));
        const auto report = [this, combo, name] {
            Q_EMIT changed({name, combo->currentText().toStdString()});
        };
        combo->setEditable(setting.check != nullptr);
        combo->setInsertPolicy(QComboBox::NoInsert);
        combo->setAccessibleName(toQt(name));
        connect(combo, &QComboBox::activated, this, report);
        if (combo->isEditable()) {
            combo->setCompleter(nullptr);
            connect(combo->lineEdit(), &QLineEdit::editingFinished, this, [combo, report] {
                if (combo->lineEdit()->isModified())
                    report();
            });
        }
        form->addRow(toQt(name), combo);
        QLabel* help = plainLabel("", true);
        help->setText(toQt(setting.help));
        help->setForegroundRole(QPalette::PlaceholderText);
        form->addRow(help);
    }
    setWidget(page);
    setFocusProxy(page->findChild<QComboBox*>());
}

} // namespace serialglow

#include "moc_settings_panel.cpp"
