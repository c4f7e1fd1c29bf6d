import type { ComponentChildren, VNode } from "preact";
import type { Choice } from "./controls";
import { onKeys, steppingKeys } from "./keys";

interface TabsProps<T extends string> {
  label: string;
  tabs: (Choice<T> & { badge?: number })[];
  value: T;
  onChange(value: T): void;
  /** The content of the chosen tab. The others are not built. */
  children: ComponentChildren;
}

export function Tabs<T extends string>({ label, tabs, value, onChange, children }: TabsProps<T>): VNode {
  const moveTo = (index: number): void => {
    onChange(tabs[index].value);
    document.getElementById(`tab-${tabs[index].value}`)?.focus();
  };
  const keys = steppingKeys(
    "row",
    tabs.findIndex((tab) => tab.value === value),
    tabs.length,
    moveTo,
  );
  return (
    <>
      <div class="tabs" role="tablist" aria-label={label} onKeyDown={onKeys(keys)}>
        {tabs.map((tab) => (
          <button
            key={tab.value}
            id={`tab-${tab.value}`}
            type="button"
            role="tab"
            aria-selected={tab.value === value}
            aria-controls="tab-panel"
            tabIndex={tab.value === value ? 0 : -1}
            onClick={() => onChange(tab.value)}
          >
            {tab.label}
            {tab.badge ? (
              <span class="count" aria-hidden="true">
                {tab.badge}
              </span>
            ) : null}
          </button>
        ))}
      </div>
      <div id="tab-panel" role="tabpanel" aria-labelledby={`tab-${value}`}>
        {children}
      </div>
    </>
  );
}
