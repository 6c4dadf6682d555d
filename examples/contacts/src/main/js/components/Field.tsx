import type { ComponentProps } from 'react';

type Props = ComponentProps<'input'> & { name: string; label: string; error?: string };

export default function Field({ label, error, className = '', ...input }: Props) {
  const errorId = `${input.name}-error`;
  return (
    <div>
      <label className="grid gap-1.5">
        <span className="text-sm font-medium">{label}</span>
        <input
          className={`input ${className}`}
          aria-invalid={!!error}
          aria-describedby={error && errorId}
          {...input}
        />
      </label>
      {error && (
        <p id={errorId} className="mt-1.5 text-sm text-rose-700">
          {error}
        </p>
      )}
    </div>
  );
}
